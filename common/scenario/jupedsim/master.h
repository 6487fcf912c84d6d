#pragma once

#include "base/xml.h"
#include "scenario/scenario_files.h"
#include "scenario/settings.h"
#include "scenario/value_list.h"

// A master ini is a project with lists in place of some values. See docs/studies.md.
namespace throng::jupedsim {

/// Its lists, as "ELEMENT" or "ELEMENT.ATTRIBUTE", in the order of the file. Errors are thrown.
std::vector<Axis> master_axes(XmlElement root, ScenarioFiles& files, Problems& problems);

/// Makes a plain project of the document, with the value that the settings give for each list. A list of
/// several values for which they give none is an error, which is thrown.
void choose_from_master(XmlDocument& document, XmlElement root, Settings& settings, ScenarioFiles& files,
                        Problems& problems);

}  // namespace throng::jupedsim
