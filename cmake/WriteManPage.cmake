# Run when installing. Writes the manual page OUTPUT from the --help of PROGRAM and of each of its commands.

function(help_as_roff result)
  execute_process(COMMAND ${PROGRAM} ${ARGN} --help OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(REGEX REPLACE " (Excludes|Needs):[^\n]*\n" "\n" text "${text}")
  string(REGEX REPLACE " (Excludes|Needs):( \\\\-\\\\-[a-z\\\\-]+)+" "" text "${text}")
  string(REGEX REPLACE "\n   +" "  " text "${text}")
  string(REGEX REPLACE "\nUsage: ([^\n]*)" "\n.PP\n\\\\fB\\1\\\\fR" text "${text}")
  string(REGEX REPLACE "\n  ([^ \n]+( [^ \n]+)*)  +" "\n.TP\n\\\\fB\\1\\\\fR\n\\\\&" text "${text}")
  string(REGEX REPLACE "\n\n+([^\n]*):\n" "\n.PP\n\\\\fI\\1\\\\fR\n" text "${text}")
  string(STRIP "${text}" text)
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

get_filename_component(name ${PROGRAM} NAME)
help_as_roff(help)
string(REGEX MATCH "^[^\n]*" summary "${help}")
set(page ".TH ${name} 1 \"\" \"Throng ${VERSION}\"\n.SH NAME\n${name} \\- ${summary}\n.SH DESCRIPTION\n${help}\n")

string(FIND "${help}" "\\fICommands" start)
if(start GREATER -1)
  string(SUBSTRING "${help}" ${start} -1 commands)
  string(REGEX MATCHALL "fB[a-z]+" commands "${commands}")
  list(TRANSFORM commands REPLACE "^fB" "")
  foreach(command IN LISTS commands)
    help_as_roff(help ${command})
    string(APPEND page ".SS ${name} ${command}\n${help}\n")
  endforeach()
endif()

file(WRITE ${OUTPUT} "${page}.SH EXIT STATUS
0 when done, 1 after a failure while running, and 2 for bad input or usage.
.SH SEE ALSO
\\fBthrong\\fR(1), \\fBthrong\\-vis2d\\fR(1), \\fBthrong\\-vis3d\\fR(1).
The manual starts at share/throng/README.md under the same prefix, beside the examples.
")
