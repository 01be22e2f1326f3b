#include "attitude/io/product.hpp"

#include "support.hpp"

namespace attitude::test {

TEST(Product, CanBeWrittenFromATrackMadeInMemory) {
  const Folder folder;
  const Instrument tilted(Rotation::about_x(1.0_deg), RollSense::west, 12.0_deg);
  const Dataset dataset{track_of(sampled(evenly(0, 20), tumbling), {.instrument = tilted})};
  const ProductReport report =
      write_product(dataset, folder / "p.fits", {.times = std::vector<double>{3, 2, 99, 1}});
  EXPECT_EQ(report.rows, 4);
  EXPECT_EQ(report.rows_without_answer, 1);
  const Pointing again = load(folder / "p.fits").track.at(2).pointing.value();
  const Pointing expected = tilted.pointing(Rotation::from_quaternion(tumbling(2)));
  EXPECT_NEAR(again.ra.degrees(), expected.ra.degrees(), 1e-11);
  EXPECT_NEAR(again.roll.degrees(), expected.roll.degrees(), 1e-11);
}

TEST(Product, LeavesNothingBehindWhenStopped) {
  const Folder folder;
  const auto stop = [](std::string_view, std::size_t, std::size_t) {
    throw std::runtime_error("stop");
  };
  EXPECT_THAT(
      [&] {
        write_product(load(data_file("sample.fits")), folder / "p.fits",
                      {.step = 0.01, .threads = 1, .progress = stop});
      },
      throws<std::runtime_error>("stop"));
  EXPECT_TRUE(folder.is_empty());
}

TEST(Product, WindowsThatMeetShareNoRowAndLoseNone) {
  const Folder folder;
  const Dataset dataset{track_of(sampled(evenly(0, 20), tumbling))};
  const auto window = [&](const char* name, TimeSpan span, std::optional<double> step) {
    return write_product(dataset, folder / name, {.step = step, .overwrite = true, .window = span})
        .span.value();
  };
  EXPECT_EQ(window("a.fits", {-5, 10}, {}), (TimeSpan{0, 9}));
  EXPECT_EQ(window("a.fits", {-5, 10}, 0.5), (TimeSpan{0, 9.5}));
  EXPECT_EQ(window("b.fits", {10, 30}, 0.5), (TimeSpan{10, 20}));
  const Track joined = load({folder / "a.fits", folder / "b.fits"}).track;
  EXPECT_EQ(joined.series().size(), 41);
  EXPECT_EQ(joined.spans().size(), 1);
  EXPECT_THAT([&] { window("c.fits", {30, 40}, {}); }, throws<InputError>("no attitude from 30"));
}

TEST(Input, APathIsLiteralInTheLibrary) {
  const std::string path = data_file("sample.fits").string();
  EXPECT_THAT([&] { load(path + "[ASPSOL]"); }, throws<InputError>("No such file"));
  EXPECT_EQ(load(Input(path, "aspsol")).inputs.at(0).hdu, "ASPSOL");
  EXPECT_EQ(Input::from_argument(path + "[ASPSOL]").hdu, "ASPSOL");
}

}  // namespace attitude::test
