#include "attitude/io/profile.hpp"

#include "support.hpp"

namespace attitude::test {

TEST(Profile, EveryBuiltInOneSaysHowItWasCheckedAndSurvivesToml) {
  ASSERT_GE(Profile::built_in().size(), 5);
  for (const Profile& profile : Profile::built_in()) {
    EXPECT_TRUE(profile.instrument()) << profile.name();
    EXPECT_TRUE(profile.get("verified")) << profile.name();
    EXPECT_EQ(Profile::from_toml(profile.as_toml(), "text").settings(), profile.settings());
  }
}

TEST(Profile, ReadsNumbersAndLists) {
  const Profile profile = Profile::from_toml(
      "quaternion = ['a', 'b', 'c', 'd']\nfill_values = [-999, [1, 0, 0, 0]]\nfastest_turn = 1.5\n"
      "alignment = [[0, 1, 0], [0, 0, 1], [1, 0, 0]]\nroll_sense = 'east'\nstuck_run = 7",
      "text");
  EXPECT_EQ(profile.get("quaternion"), "a,b,c,d");
  EXPECT_EQ(profile.get("fill_values"), "-999,1:0:0:0");
  EXPECT_EQ(profile.number("fastest_turn"), 1.5);
  EXPECT_EQ(profile.cleaning().stuck_run, 7);
  EXPECT_EQ(profile.instrument().value().describe(), "boresight +X, roll = PA(+Z)");
}

TEST(Profile, HasTheDefaultsOfCleaningOptions) {
  const CleaningOptions stated = Profile::from_toml("", "text").cleaning();
  const CleaningOptions plain;
  EXPECT_EQ(stated.norm_tolerance, plain.norm_tolerance);
  EXPECT_EQ(stated.stuck_run, plain.stuck_run);
  EXPECT_EQ(stated.max_stuck_run, plain.max_stuck_run);
  EXPECT_EQ(stated.min_glitch.radians(), plain.min_glitch.radians());
  EXPECT_EQ(stated.remove_spikes, plain.remove_spikes);
  EXPECT_EQ(stated.remove_jumps, plain.remove_jumps);
}

TEST(Profile, NamesTheLineAndTheCure) {
  const auto parse = [](const char* text) {
    return [text] { Profile::from_toml(text, "mine.toml"); };
  };
  EXPECT_THAT(
      parse("\nboresite = '+X'"),
      throws<UsageError>(
          "mine.toml, line 2: there is no setting \"boresite\"; did you mean \"boresight\""));
  EXPECT_THAT(parse("order = 'xyz'"), throws<UsageError>("use one of xyzw, wxyz"));
  EXPECT_THAT(parse("order = xyzw"), throws<UsageError>("mine.toml, line 1"));
  EXPECT_THAT(parse("order = ['xyzw']"), throws<UsageError>("not a list"));
  EXPECT_THAT(parse("format = 2\nfuture = 1"), throws<UsageError>("upgrade"));
  EXPECT_THAT(parse("quaternion = ['a', 'a', 'b', 'c']"), throws<UsageError>("4 different"));
  EXPECT_THAT(parse("valid = ['A = 1']"), throws<UsageError>("not a rule"));
  EXPECT_THAT([] { Profile::find("swfit"); }, throws<UsageError>("swift"));
}

}  // namespace attitude::test
