throng_library(analysis
  SOURCES area_density.cpp area_states.cpp crossings.cpp cusum_threshold.cpp measurement.cpp passages.cpp profile.cpp
          setup.cpp steady_state.cpp totals.cpp track_window.cpp
          files/csv_files.cpp files/irregularities.cpp files/jpsreport_files.cpp files/jpsreport_ini.cpp
          files/record.cpp files/report.cpp files/series_table.cpp
  PUBLIC throng_stream
  PRIVATE throng_html throng_recording)
