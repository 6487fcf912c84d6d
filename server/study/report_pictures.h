#pragma once

#include "scenario/scenario.h"
#include "stream/study_plot.h"

// SVG for the report, which styles it by classes.
namespace throng::study {

std::string svg_of(const StudyPlot& plot, const std::string& y_label, bool wide);

/// The plan of a scenario from above: its floors, walls and doors.
std::string svg_of(const Scenario& scenario);

}  // namespace throng::study
