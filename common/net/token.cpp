#include "net/token.h"

#include <fmt/core.h>
#include <openssl/crypto.h>
#include <openssl/hmac.h>
#include <openssl/rand.h>

#include <filesystem>

#include "base/error.h"
#include "base/program.h"
#include "base/text.h"
#include "base/text_file.h"

namespace throng {
namespace {

constexpr std::size_t least_token_bytes = 16;
constexpr std::size_t most_token_bytes = 4096;
constexpr int digest_bytes = 32;

unsigned char* bytes_of(std::string& text) {
  return reinterpret_cast<unsigned char*>(text.data());
}

}  // namespace

std::string read_token(const std::string& path) {
  std::string token(trim(read_text(path, most_token_bytes)));
  if (token.size() < least_token_bytes) {
    throw_at(path, 0,
             fmt::format("a token needs at least {} characters; 'openssl rand -hex 32' prints a good one",
                         least_token_bytes));
  }
  using std::filesystem::perms;
  if ((std::filesystem::status(path).permissions() & perms::others_read) != perms::none)
    tell(fmt::format("{}: warning: anybody on this machine can read the token; 'chmod 600' prevents that",
                     path));
  return token;
}

std::string new_challenge() {
  std::string challenge(digest_bytes, '\0');
  if (::RAND_bytes(bytes_of(challenge), digest_bytes) != 1) throw RunError("there are no random numbers");
  return challenge;
}

std::string answer_challenge(std::string_view token, std::string_view challenge) {
  std::string text = "throng client " + std::string(challenge);
  std::string digest(digest_bytes, '\0');
  if (!::HMAC(::EVP_sha256(), token.data(), static_cast<int>(token.size()), bytes_of(text), text.size(),
              bytes_of(digest), nullptr))
    throw RunError("HMAC-SHA256 is not available");
  return digest;
}

bool answers_challenge(std::string_view answer, std::string_view token, std::string_view challenge) {
  const std::string right = answer_challenge(token, challenge);
  return answer.size() == right.size() && ::CRYPTO_memcmp(answer.data(), right.data(), right.size()) == 0;
}

}  // namespace throng
