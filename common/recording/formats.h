#pragma once

#include <memory>
#include <string>

#include "recording/recording.h"
#include "stream/sink.h"

// The table of recording formats. Every command and viewer opens files through here.
namespace throng {

/// Told by the file's content.
bool is_recording(const std::string& path);

/// A file that is no recording is an InputError.
std::unique_ptr<Recording> open_recording(const std::string& path, const ReadOptions& options = {});

/// Without a `format`, the extension chooses.
std::unique_ptr<Sink> create_recording(const std::string& path, const std::string& format = "");

/// Such as "mcap (.mcap), plain (.txt)", for help texts.
std::string writable_formats();

}  // namespace throng
