#pragma once

#include <string>
#include <string_view>

// A secret that a server and its clients share. It never travels: a client answers a random challenge.
namespace throng {

/// The file's text without the white space round it. One that is too short to be secret is an InputError.
std::string read_token(const std::string& path);

std::string new_challenge();
std::string answer_challenge(std::string_view token, std::string_view challenge);

/// Takes the same time wherever a wrong answer differs.
bool answers_challenge(std::string_view answer, std::string_view token, std::string_view challenge);

}  // namespace throng
