// Addresses and replies as text. The transports themselves are driven by the tests in Python beside this.

#include "instruments/drivers/replies.hpp"
#include "instruments/transports/address.hpp"
#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

TEST(Address, EachSpellingOfVisaIsRead) {
  for (const auto& [text, name] : {std::pair("tcpip0::127.0.0.1::5025::socket", "TCPIP::127.0.0.1::5025::SOCKET"),
                                   {" TCPIP::[::1]::1234::SOCKET ", "TCPIP::[::1]::1234::SOCKET"},
                                   {"asrl/dev/ttyUSB0", "ASRL/dev/ttyUSB0::INSTR"},
                                   {"ASRL/dev/by-path/pci-0:1.0::INSTR", "ASRL/dev/by-path/pci-0:1.0::INSTR"},
                                   {"ASRL2::INSTR", "ASRL/dev/ttyS1::INSTR"},
                                   {"GPIB0::18", "GPIB::18::INSTR"},
                                   {"GPIB::0::30::INSTR", "GPIB::0::30::INSTR"}})
    EXPECT_EQ(visa_name(parse_address(text)), name);
}

TEST(Address, AnyOtherIsRefusedWithItsForm) {
  for (const auto& [text, word] : {std::pair("TCPIP::127.0.0.1::INSTR", "VXI-11"),
                                   {"TCPIP::127.0.0.1::65536::SOCKET", "no port"},
                                   {"TCPIP::a b::5025::SOCKET", "host"},
                                   {"TCPIP::::5025::SOCKET", "host"},
                                   {"127.0.0.1:5025", "write TCPIP::HOST::5025::SOCKET"},
                                   {"USB0::0x1AB1::0x0960::X::INSTR", "no address of a socket"},
                                   {"ASRLCOM3::INSTR", "no serial device"},
                                   {"GPIB::31::INSTR", "0 to 30"},
                                   {"GPIB::INSTR", "0 to 30"},
                                   {"GPIB::18\n++rst::INSTR", "one short line"}})
    EXPECT_THAT(refusal([text = text] { return parse_address(text); }), HasSubstr(word)) << text;
}

TEST(Reply, ABlockIsWholeOnlyWithAllItsBytes) {
  std::string received = "\n#15a\r\nb";
  EXPECT_EQ(take_reply(received), std::nullopt);
  received += "c\n-1\r";
  EXPECT_EQ(take_reply(received), "a\r\nbc");
  EXPECT_EQ(take_reply(received), "-1");
  EXPECT_EQ(take_reply(received), std::nullopt);
}

TEST(Reply, ALevelIsAWholeNumberOrNothing) {
  const Profile profile{.reply_headers = {"DBM"}};
  for (const char* reply : {"-45.25", " -4.525E+001 ", "-45.25 dBm", "AC DBM -4.525e1"})
    EXPECT_EQ(level_in_reply(reply, profile), -45.25) << reply;
  for (const char* reply :
       {"", "-", "-45,25", "-45.2.5", "-45 25", "1e", "2e8,-45", "-45 W", "DBMO -45", "0x10", "--4"})
    EXPECT_EQ(level_in_reply(reply, profile), std::nullopt) << reply;
}

TEST(Reply, WhatStandsForNoLevelIsNone) {
  for (const char* reply : {"9.91E37", "+9.91000000E+037", "-9.91e37", "NAN"})
    EXPECT_TRUE(std::isnan(level_in_reply(reply, {}).value_or(0))) << reply;
  for (const char* reply : {"9.9E37", "9.0200e+40", "INF"}) EXPECT_EQ(level_in_reply(reply, {}), infinity) << reply;
  for (const char* reply : {"-9.9E37", "-999", "-200"}) EXPECT_EQ(level_in_reply(reply, {}), -infinity) << reply;
  EXPECT_TRUE(std::isnan(level_in_reply("-80,9.91e37,-40", {.reply = ReplyForm::trace}).value_or(0)));
}

TEST(CommandPattern, ItsNumberHasNoExponentAndLosesNothing) {
  EXPECT_EQ(command_for(parse_command_pattern("F {Hz}"), 4e10), "F 40000000000");
  EXPECT_EQ(command_for(parse_command_pattern("F{GHz}GZ"), 1000.001), "F0.000001000001GZ");
  EXPECT_EQ(command_for(parse_command_pattern("F{hz:0}"), 1000), "F1000");
  EXPECT_EQ(command_for(parse_command_pattern("L {dBm}"), -0.0), "L 0");
  for (const char* text : {"F {hertz}", "F {Hz", "F }", "F {Hz} {Hz}", "F {Hz:10}", "L {dBm:0}", "A\nB", "\x1b"})
    EXPECT_THAT(refusal([&] { return parse_command_pattern(text); }), Not(HasSubstr("not refused"))) << text;
}

}  // namespace
}  // namespace shieldline::test
