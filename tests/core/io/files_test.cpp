#include "core/io/files.h"
#include "core/io/utf8.h"
#include "tests/support/catch.h"

#include <railway/scenario.h>

#include <QTemporaryDir>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <future>
#include <iterator>

using namespace railway;
namespace fs = std::filesystem;

namespace {

/// Makes an empty folder the current one.
struct InFolder {
    QTemporaryDir folder;
    fs::path before = fs::current_path();

    InFolder() { fs::current_path(folder.path().toStdString()); }
    ~InFolder() {
        std::error_code ignored;
        fs::current_path(before, ignored);
        fs::remove_all(folder.path().toStdString(), ignored);
    }
};

std::string contentOf(const std::string& path) {
    std::ifstream file(path);
    return {std::istreambuf_iterator<char>(file), {}};
}

std::string streamPath(int descriptor) {
    return "/dev/fd/" + std::to_string(descriptor);
}

/// More than a pipe holds at once.
const std::string longText(300'000, 'x');

} // namespace

TEST_CASE_METHOD(InFolder, "a file is saved and read under exactly its name", "[files]") {
    const std::string name = GENERATE(as<std::string>(), "caf\xE9.json", ":colon.json", "größe",
                                      "\xEF\xBB\xBFmark", std::string(255, 'n'));
    writeFile(name, "old");
    writeFile(name, "new");
    CHECK(std::vector<fs::path>(fs::directory_iterator("."), {}) ==
          std::vector<fs::path>{"./" + name});
    CHECK(contentOf(name) == "new");
    CHECK(readFile(name, 100) == "new");
}

TEST_CASE_METHOD(InFolder, "a folder named by a colon is a folder", "[files]") {
    fs::create_directory(":");
    writeFile(":/a", "text");
    CHECK(contentOf("./:/a") == "text");
    CHECK(readFile(":/a", 100) == "text");
    CHECK_THROWS_WITH(readFile(":/b", 100), CONTAINS(":/b: cannot be read: No such file"));
}

TEST_CASE_METHOD(InFolder, "a refusal names the file in UTF-8, and the cause", "[files]") {
    CHECK_THROWS_WITH(readFile("caf\xE9", 100), CONTAINS(R"(caf\xE9: cannot be read: No such)"));
    CHECK_THROWS_WITH(writeFile("caf\xE9/a", ""), CONTAINS(R"(caf\xE9/a: cannot be written: No)"));
    CHECK_THROWS_WITH(readFile(".", 100), CONTAINS("it is a folder"));
    CHECK_THROWS_WITH(writeFile(".", ""), CONTAINS("it is a folder"));
    CHECK_THROWS_AS(writeFile(std::string("a\0b", 3), ""), InputError);
    CHECK(fs::is_empty("."));
    fs::create_symlink("ring", "ring");
    CHECK_THROWS_WITH(writeFile("ring", ""), CONTAINS("symbolic links"));
}

TEST_CASE("only bytes that are part of no character are spelled out", "[files]") {
    CHECK(legible("größe 金额 🚂") == "größe 金额 🚂");
    CHECK(legible("\xE9.\xC3") == R"(\xE9.\xC3)");
    CHECK(legible("\xED\xA0\x80\xC0\xAF") == R"(\xED\xA0\x80\xC0\xAF)");
    CHECK(legible("\xF4\x90\x80\x80") == R"(\xF4\x90\x80\x80)");
}

TEST_CASE_METHOD(InFolder, "a save goes through links, and keeps the permissions", "[files]") {
    fs::create_directory("sub");
    fs::create_symlink("real", "sub/inner");
    fs::create_symlink("sub/inner", "outer");
    writeFile("outer", "old");
    std::ofstream("plain") << "";
    CHECK(fs::status("sub/real").permissions() == fs::status("plain").permissions());

    fs::permissions("sub/real", fs::perms(0640));
    std::ifstream reader("sub/real");
    writeFile("outer", "new");
    CHECK(fs::is_symlink("outer"));
    CHECK(fs::is_symlink("sub/inner"));
    CHECK(contentOf("sub/real") == "new");
    CHECK(fs::status("sub/real").permissions() == fs::perms(0640));
    // It was replaced at one stroke, so whoever was reading still has the old one whole.
    CHECK(std::string(std::istreambuf_iterator<char>(reader), {}) == "old");
}

TEST_CASE_METHOD(InFolder, "a named pipe is written into and read from", "[files]") {
    REQUIRE(mkfifo("pipe", 0600) == 0);
    fs::create_symlink("pipe", "link");
    auto read = std::async(std::launch::async, [] { return readFile("pipe", 1 << 20); });
    writeFile(GENERATE("pipe", "link"), longText);
    CHECK((read.get() == longText));
    CHECK(fs::is_fifo("pipe"));
}

TEST_CASE("a pipe whose reader has left is an error, and no signal", "[files]") {
    std::array<int, 2> ends{};
    REQUIRE(pipe(ends.data()) == 0);
    close(ends[0]);
    CHECK_THROWS_WITH(writeFile(streamPath(ends[1]), "text"), CONTAINS("Broken pipe"));
    close(ends[1]);
}

TEST_CASE("a terminal is written into", "[files]") {
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    REQUIRE(unlockpt(terminal) == 0);
    writeFile(ptsname(terminal), "x");
    char shown = 0;
    CHECK(read(terminal, &shown, 1) == 1);
    CHECK(shown == 'x');
    close(terminal);
}

TEST_CASE_METHOD(InFolder, "an open stream goes on where it stands", "[files]") {
    writeFile("log", "first ");
    const int log = open("log", O_WRONLY | O_APPEND);
    writeFile(streamPath(log), "second");
    close(log);
    CHECK(contentOf("log") == "first second");
}
