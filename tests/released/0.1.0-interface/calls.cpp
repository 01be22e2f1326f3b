// Written by tests/released/make.py. It must compile and link with every later version.
// clang-format off
#include <attitude/aspect/angles.hpp>
#include <attitude/aspect/compare.hpp>
#include <attitude/aspect/dwell.hpp>
#include <attitude/aspect/events.hpp>
#include <attitude/aspect/good_times.hpp>
#include <attitude/aspect/mean.hpp>
#include <attitude/aspect/segments.hpp>
#include <attitude/core/angle.hpp>
#include <attitude/core/error.hpp>
#include <attitude/core/euler.hpp>
#include <attitude/core/fit.hpp>
#include <attitude/core/progress.hpp>
#include <attitude/core/quaternion.hpp>
#include <attitude/core/rotation.hpp>
#include <attitude/core/spline.hpp>
#include <attitude/core/vectors.hpp>
#include <attitude/core/version.hpp>
#include <attitude/geometry/decomposition.hpp>
#include <attitude/geometry/displacement.hpp>
#include <attitude/geometry/matrix.hpp>
#include <attitude/geometry/movement.hpp>
#include <attitude/geometry/observer.hpp>
#include <attitude/geometry/transform.hpp>
#include <attitude/io/event_file.hpp>
#include <attitude/io/input.hpp>
#include <attitude/io/inspect.hpp>
#include <attitude/io/instrument.hpp>
#include <attitude/io/leap_second_file.hpp>
#include <attitude/io/load.hpp>
#include <attitude/io/product.hpp>
#include <attitude/io/profile.hpp>
#include <attitude/io/samples.hpp>
#include <attitude/io/selection.hpp>
#include <attitude/io/verify.hpp>
#include <attitude/series/flags.hpp>
#include <attitude/series/self_check.hpp>
#include <attitude/series/series.hpp>
#include <attitude/series/telemetry.hpp>
#include <attitude/series/time_span.hpp>
#include <attitude/series/track.hpp>
#include <attitude/series/vector_target.hpp>
#include <attitude/sky/aberration.hpp>
#include <attitude/sky/bodies.hpp>
#include <attitude/sky/calendar.hpp>
#include <attitude/sky/clock.hpp>
#include <attitude/sky/clock_converter.hpp>
#include <attitude/sky/direction.hpp>
#include <attitude/sky/frames.hpp>
#include <attitude/sky/leap_seconds.hpp>
#include <attitude/sky/pointing.hpp>

#include <string>
#include <type_traits>
#include <utility>

static_assert(std::is_constructible_v<attitude::Angle>);
static_assert(std::is_constructible_v<attitude::Angle, const attitude::Angle&>);
static_assert(std::is_constructible_v<attitude::Angle, attitude::Angle&&>);
static_assert(std::is_assignable_v<attitude::Angle&, const attitude::Angle&>);
static_assert(std::is_assignable_v<attitude::Angle&, attitude::Angle&&>);
static_assert(std::is_constructible_v<attitude::Quaternion>);
static_assert(std::is_constructible_v<attitude::Quaternion, const attitude::Quaternion&>);
static_assert(std::is_constructible_v<attitude::Quaternion, attitude::Quaternion&&>);
static_assert(std::is_assignable_v<attitude::Quaternion&, const attitude::Quaternion&>);
static_assert(std::is_assignable_v<attitude::Quaternion&, attitude::Quaternion&&>);
static_assert(std::is_aggregate_v<attitude::AxisAngle>);
static_assert(std::is_constructible_v<attitude::AxisAngle>);
static_assert(std::is_constructible_v<attitude::AxisAngle, const attitude::AxisAngle&>);
static_assert(std::is_constructible_v<attitude::AxisAngle, attitude::AxisAngle&&>);
static_assert(std::is_assignable_v<attitude::AxisAngle&, const attitude::AxisAngle&>);
static_assert(std::is_assignable_v<attitude::AxisAngle&, attitude::AxisAngle&&>);
static_assert(std::is_aggregate_v<attitude::LatLonAngle>);
static_assert(std::is_constructible_v<attitude::LatLonAngle>);
static_assert(std::is_constructible_v<attitude::LatLonAngle, const attitude::LatLonAngle&>);
static_assert(std::is_constructible_v<attitude::LatLonAngle, attitude::LatLonAngle&&>);
static_assert(std::is_assignable_v<attitude::LatLonAngle&, const attitude::LatLonAngle&>);
static_assert(std::is_assignable_v<attitude::LatLonAngle&, attitude::LatLonAngle&&>);
static_assert(std::is_constructible_v<attitude::Rotation>);
static_assert(std::is_constructible_v<attitude::Rotation, const attitude::Rotation&>);
static_assert(std::is_constructible_v<attitude::Rotation, attitude::Rotation&&>);
static_assert(std::is_assignable_v<attitude::Rotation&, const attitude::Rotation&>);
static_assert(std::is_assignable_v<attitude::Rotation&, attitude::Rotation&&>);
static_assert(std::is_aggregate_v<attitude::SwingTwist>);
static_assert(std::is_constructible_v<attitude::SwingTwist>);
static_assert(std::is_constructible_v<attitude::SwingTwist, const attitude::SwingTwist&>);
static_assert(std::is_constructible_v<attitude::SwingTwist, attitude::SwingTwist&&>);
static_assert(std::is_assignable_v<attitude::SwingTwist&, const attitude::SwingTwist&>);
static_assert(std::is_assignable_v<attitude::SwingTwist&, attitude::SwingTwist&&>);
static_assert(std::is_aggregate_v<attitude::FlagInfo>);
static_assert(std::is_constructible_v<attitude::FlagInfo>);
static_assert(std::is_constructible_v<attitude::FlagInfo, const attitude::FlagInfo&>);
static_assert(std::is_constructible_v<attitude::FlagInfo, attitude::FlagInfo&&>);
static_assert(std::is_assignable_v<attitude::FlagInfo&, const attitude::FlagInfo&>);
static_assert(std::is_assignable_v<attitude::FlagInfo&, attitude::FlagInfo&&>);
static_assert(std::is_aggregate_v<attitude::TimeSpan>);
static_assert(std::is_constructible_v<attitude::TimeSpan>);
static_assert(std::is_constructible_v<attitude::TimeSpan, const attitude::TimeSpan&>);
static_assert(std::is_constructible_v<attitude::TimeSpan, attitude::TimeSpan&&>);
static_assert(std::is_assignable_v<attitude::TimeSpan&, const attitude::TimeSpan&>);
static_assert(std::is_assignable_v<attitude::TimeSpan&, attitude::TimeSpan&&>);
static_assert(std::is_aggregate_v<attitude::Finding>);
static_assert(std::is_constructible_v<attitude::Finding>);
static_assert(std::is_constructible_v<attitude::Finding, const attitude::Finding&>);
static_assert(std::is_constructible_v<attitude::Finding, attitude::Finding&&>);
static_assert(std::is_assignable_v<attitude::Finding&, const attitude::Finding&>);
static_assert(std::is_assignable_v<attitude::Finding&, attitude::Finding&&>);
static_assert(std::is_aggregate_v<attitude::Finding::Run>);
static_assert(std::is_constructible_v<attitude::Finding::Run>);
static_assert(std::is_constructible_v<attitude::Finding::Run, const attitude::Finding::Run&>);
static_assert(std::is_constructible_v<attitude::Finding::Run, attitude::Finding::Run&&>);
static_assert(std::is_assignable_v<attitude::Finding::Run&, const attitude::Finding::Run&>);
static_assert(std::is_assignable_v<attitude::Finding::Run&, attitude::Finding::Run&&>);
static_assert(std::is_aggregate_v<attitude::CalendarTime>);
static_assert(std::is_constructible_v<attitude::CalendarTime>);
static_assert(std::is_constructible_v<attitude::CalendarTime, const attitude::CalendarTime&>);
static_assert(std::is_constructible_v<attitude::CalendarTime, attitude::CalendarTime&&>);
static_assert(std::is_assignable_v<attitude::CalendarTime&, const attitude::CalendarTime&>);
static_assert(std::is_assignable_v<attitude::CalendarTime&, attitude::CalendarTime&&>);
static_assert(std::is_constructible_v<attitude::LeapSeconds>);
static_assert(std::is_constructible_v<attitude::LeapSeconds, const attitude::LeapSeconds&>);
static_assert(std::is_constructible_v<attitude::LeapSeconds, attitude::LeapSeconds&&>);
static_assert(std::is_assignable_v<attitude::LeapSeconds&, const attitude::LeapSeconds&>);
static_assert(std::is_assignable_v<attitude::LeapSeconds&, attitude::LeapSeconds&&>);
static_assert(std::is_aggregate_v<attitude::LeapSeconds::Step>);
static_assert(std::is_constructible_v<attitude::LeapSeconds::Step>);
static_assert(std::is_constructible_v<attitude::LeapSeconds::Step, const attitude::LeapSeconds::Step&>);
static_assert(std::is_constructible_v<attitude::LeapSeconds::Step, attitude::LeapSeconds::Step&&>);
static_assert(std::is_assignable_v<attitude::LeapSeconds::Step&, const attitude::LeapSeconds::Step&>);
static_assert(std::is_assignable_v<attitude::LeapSeconds::Step&, attitude::LeapSeconds::Step&&>);
static_assert(std::is_aggregate_v<attitude::Clock>);
static_assert(std::is_constructible_v<attitude::Clock>);
static_assert(std::is_constructible_v<attitude::Clock, const attitude::Clock&>);
static_assert(std::is_constructible_v<attitude::Clock, attitude::Clock&&>);
static_assert(std::is_assignable_v<attitude::Clock&, const attitude::Clock&>);
static_assert(std::is_assignable_v<attitude::Clock&, attitude::Clock&&>);
static_assert(std::is_aggregate_v<attitude::QuaternionConvention>);
static_assert(std::is_constructible_v<attitude::QuaternionConvention>);
static_assert(std::is_constructible_v<attitude::QuaternionConvention, const attitude::QuaternionConvention&>);
static_assert(std::is_constructible_v<attitude::QuaternionConvention, attitude::QuaternionConvention&&>);
static_assert(std::is_assignable_v<attitude::QuaternionConvention&, const attitude::QuaternionConvention&>);
static_assert(std::is_assignable_v<attitude::QuaternionConvention&, attitude::QuaternionConvention&&>);
static_assert(std::is_aggregate_v<attitude::Telemetry>);
static_assert(std::is_constructible_v<attitude::Telemetry>);
static_assert(std::is_constructible_v<attitude::Telemetry, const attitude::Telemetry&>);
static_assert(std::is_constructible_v<attitude::Telemetry, attitude::Telemetry&&>);
static_assert(std::is_assignable_v<attitude::Telemetry&, const attitude::Telemetry&>);
static_assert(std::is_assignable_v<attitude::Telemetry&, attitude::Telemetry&&>);
static_assert(std::is_aggregate_v<attitude::CleaningOptions>);
static_assert(std::is_constructible_v<attitude::CleaningOptions>);
static_assert(std::is_constructible_v<attitude::CleaningOptions, const attitude::CleaningOptions&>);
static_assert(std::is_constructible_v<attitude::CleaningOptions, attitude::CleaningOptions&&>);
static_assert(std::is_assignable_v<attitude::CleaningOptions&, const attitude::CleaningOptions&>);
static_assert(std::is_assignable_v<attitude::CleaningOptions&, attitude::CleaningOptions&&>);
static_assert(std::is_aggregate_v<attitude::CleaningReport>);
static_assert(std::is_constructible_v<attitude::CleaningReport>);
static_assert(std::is_constructible_v<attitude::CleaningReport, const attitude::CleaningReport&>);
static_assert(std::is_constructible_v<attitude::CleaningReport, attitude::CleaningReport&&>);
static_assert(std::is_assignable_v<attitude::CleaningReport&, const attitude::CleaningReport&>);
static_assert(std::is_assignable_v<attitude::CleaningReport&, attitude::CleaningReport&&>);
static_assert(std::is_aggregate_v<attitude::CleaningReport::Count>);
static_assert(std::is_constructible_v<attitude::CleaningReport::Count>);
static_assert(std::is_constructible_v<attitude::CleaningReport::Count, const attitude::CleaningReport::Count&>);
static_assert(std::is_constructible_v<attitude::CleaningReport::Count, attitude::CleaningReport::Count&&>);
static_assert(std::is_assignable_v<attitude::CleaningReport::Count&, const attitude::CleaningReport::Count&>);
static_assert(std::is_assignable_v<attitude::CleaningReport::Count&, attitude::CleaningReport::Count&&>);
static_assert(std::is_constructible_v<attitude::Series, const attitude::Series&>);
static_assert(std::is_constructible_v<attitude::Series, attitude::Series&&>);
static_assert(std::is_assignable_v<attitude::Series&, const attitude::Series&>);
static_assert(std::is_assignable_v<attitude::Series&, attitude::Series&&>);
static_assert(std::is_constructible_v<attitude::AnnualAberration, const attitude::AnnualAberration&>);
static_assert(std::is_constructible_v<attitude::AnnualAberration, attitude::AnnualAberration&&>);
static_assert(std::is_assignable_v<attitude::AnnualAberration&, const attitude::AnnualAberration&>);
static_assert(std::is_assignable_v<attitude::AnnualAberration&, attitude::AnnualAberration&&>);
static_assert(std::is_aggregate_v<attitude::Pointing>);
static_assert(std::is_constructible_v<attitude::Pointing>);
static_assert(std::is_constructible_v<attitude::Pointing, const attitude::Pointing&>);
static_assert(std::is_constructible_v<attitude::Pointing, attitude::Pointing&&>);
static_assert(std::is_assignable_v<attitude::Pointing&, const attitude::Pointing&>);
static_assert(std::is_assignable_v<attitude::Pointing&, attitude::Pointing&&>);
static_assert(std::is_constructible_v<attitude::Instrument, const attitude::Instrument&>);
static_assert(std::is_constructible_v<attitude::Instrument, attitude::Instrument&&>);
static_assert(std::is_assignable_v<attitude::Instrument&, const attitude::Instrument&>);
static_assert(std::is_assignable_v<attitude::Instrument&, attitude::Instrument&&>);
static_assert(std::is_aggregate_v<attitude::Realignment>);
static_assert(std::is_constructible_v<attitude::Realignment>);
static_assert(std::is_constructible_v<attitude::Realignment, const attitude::Realignment&>);
static_assert(std::is_constructible_v<attitude::Realignment, attitude::Realignment&&>);
static_assert(std::is_assignable_v<attitude::Realignment&, const attitude::Realignment&>);
static_assert(std::is_assignable_v<attitude::Realignment&, attitude::Realignment&&>);
static_assert(std::is_aggregate_v<attitude::TrackOptions>);
static_assert(std::is_constructible_v<attitude::TrackOptions>);
static_assert(std::is_constructible_v<attitude::TrackOptions, const attitude::TrackOptions&>);
static_assert(std::is_constructible_v<attitude::TrackOptions, attitude::TrackOptions&&>);
static_assert(std::is_assignable_v<attitude::TrackOptions&, const attitude::TrackOptions&>);
static_assert(std::is_assignable_v<attitude::TrackOptions&, attitude::TrackOptions&&>);
static_assert(std::is_aggregate_v<attitude::Attitude>);
static_assert(std::is_constructible_v<attitude::Attitude>);
static_assert(std::is_constructible_v<attitude::Attitude, const attitude::Attitude&>);
static_assert(std::is_constructible_v<attitude::Attitude, attitude::Attitude&&>);
static_assert(std::is_assignable_v<attitude::Attitude&, const attitude::Attitude&>);
static_assert(std::is_assignable_v<attitude::Attitude&, attitude::Attitude&&>);
static_assert(std::is_aggregate_v<attitude::Pointings>);
static_assert(std::is_constructible_v<attitude::Pointings>);
static_assert(std::is_constructible_v<attitude::Pointings, const attitude::Pointings&>);
static_assert(std::is_constructible_v<attitude::Pointings, attitude::Pointings&&>);
static_assert(std::is_assignable_v<attitude::Pointings&, const attitude::Pointings&>);
static_assert(std::is_assignable_v<attitude::Pointings&, attitude::Pointings&&>);
static_assert(std::is_aggregate_v<attitude::TrackOutput>);
static_assert(std::is_constructible_v<attitude::TrackOutput>);
static_assert(std::is_constructible_v<attitude::TrackOutput, const attitude::TrackOutput&>);
static_assert(std::is_constructible_v<attitude::TrackOutput, attitude::TrackOutput&&>);
static_assert(std::is_assignable_v<attitude::TrackOutput&, const attitude::TrackOutput&>);
static_assert(std::is_assignable_v<attitude::TrackOutput&, attitude::TrackOutput&&>);
static_assert(std::is_constructible_v<attitude::Track, const attitude::Track&>);
static_assert(std::is_constructible_v<attitude::Track, attitude::Track&&>);
static_assert(std::is_assignable_v<attitude::Track&, const attitude::Track&>);
static_assert(std::is_assignable_v<attitude::Track&, attitude::Track&&>);
static_assert(std::is_aggregate_v<attitude::Direction>);
static_assert(std::is_constructible_v<attitude::Direction>);
static_assert(std::is_constructible_v<attitude::Direction, const attitude::Direction&>);
static_assert(std::is_constructible_v<attitude::Direction, attitude::Direction&&>);
static_assert(std::is_assignable_v<attitude::Direction&, const attitude::Direction&>);
static_assert(std::is_assignable_v<attitude::Direction&, attitude::Direction&&>);
static_assert(std::is_aggregate_v<attitude::DifferenceSizes>);
static_assert(std::is_constructible_v<attitude::DifferenceSizes>);
static_assert(std::is_constructible_v<attitude::DifferenceSizes, const attitude::DifferenceSizes&>);
static_assert(std::is_constructible_v<attitude::DifferenceSizes, attitude::DifferenceSizes&&>);
static_assert(std::is_assignable_v<attitude::DifferenceSizes&, const attitude::DifferenceSizes&>);
static_assert(std::is_assignable_v<attitude::DifferenceSizes&, attitude::DifferenceSizes&&>);
static_assert(std::is_aggregate_v<attitude::ConstantDifference>);
static_assert(std::is_constructible_v<attitude::ConstantDifference>);
static_assert(std::is_constructible_v<attitude::ConstantDifference, const attitude::ConstantDifference&>);
static_assert(std::is_constructible_v<attitude::ConstantDifference, attitude::ConstantDifference&&>);
static_assert(std::is_assignable_v<attitude::ConstantDifference&, const attitude::ConstantDifference&>);
static_assert(std::is_assignable_v<attitude::ConstantDifference&, attitude::ConstantDifference&&>);
static_assert(std::is_aggregate_v<attitude::Comparison>);
static_assert(std::is_constructible_v<attitude::Comparison>);
static_assert(std::is_constructible_v<attitude::Comparison, const attitude::Comparison&>);
static_assert(std::is_constructible_v<attitude::Comparison, attitude::Comparison&&>);
static_assert(std::is_assignable_v<attitude::Comparison&, const attitude::Comparison&>);
static_assert(std::is_assignable_v<attitude::Comparison&, attitude::Comparison&&>);
static_assert(std::is_aggregate_v<attitude::CompareOptions>);
static_assert(std::is_constructible_v<attitude::CompareOptions>);
static_assert(std::is_constructible_v<attitude::CompareOptions, const attitude::CompareOptions&>);
static_assert(std::is_constructible_v<attitude::CompareOptions, attitude::CompareOptions&&>);
static_assert(std::is_assignable_v<attitude::CompareOptions&, const attitude::CompareOptions&>);
static_assert(std::is_assignable_v<attitude::CompareOptions&, attitude::CompareOptions&&>);
static_assert(std::is_aggregate_v<attitude::DwellOptions>);
static_assert(std::is_constructible_v<attitude::DwellOptions>);
static_assert(std::is_constructible_v<attitude::DwellOptions, const attitude::DwellOptions&>);
static_assert(std::is_constructible_v<attitude::DwellOptions, attitude::DwellOptions&&>);
static_assert(std::is_assignable_v<attitude::DwellOptions&, const attitude::DwellOptions&>);
static_assert(std::is_assignable_v<attitude::DwellOptions&, attitude::DwellOptions&&>);
static_assert(std::is_aggregate_v<attitude::DwellMap>);
static_assert(std::is_constructible_v<attitude::DwellMap>);
static_assert(std::is_constructible_v<attitude::DwellMap, const attitude::DwellMap&>);
static_assert(std::is_constructible_v<attitude::DwellMap, attitude::DwellMap&&>);
static_assert(std::is_assignable_v<attitude::DwellMap&, const attitude::DwellMap&>);
static_assert(std::is_assignable_v<attitude::DwellMap&, attitude::DwellMap&&>);
static_assert(std::is_aggregate_v<attitude::SkyPositions>);
static_assert(std::is_constructible_v<attitude::SkyPositions>);
static_assert(std::is_constructible_v<attitude::SkyPositions, const attitude::SkyPositions&>);
static_assert(std::is_constructible_v<attitude::SkyPositions, attitude::SkyPositions&&>);
static_assert(std::is_assignable_v<attitude::SkyPositions&, const attitude::SkyPositions&>);
static_assert(std::is_assignable_v<attitude::SkyPositions&, attitude::SkyPositions&&>);
static_assert(std::is_aggregate_v<attitude::InstrumentPositions>);
static_assert(std::is_constructible_v<attitude::InstrumentPositions>);
static_assert(std::is_constructible_v<attitude::InstrumentPositions, const attitude::InstrumentPositions&>);
static_assert(std::is_constructible_v<attitude::InstrumentPositions, attitude::InstrumentPositions&&>);
static_assert(std::is_assignable_v<attitude::InstrumentPositions&, const attitude::InstrumentPositions&>);
static_assert(std::is_assignable_v<attitude::InstrumentPositions&, attitude::InstrumentPositions&&>);
static_assert(std::is_aggregate_v<attitude::AlignmentFit>);
static_assert(std::is_constructible_v<attitude::AlignmentFit, const attitude::AlignmentFit&>);
static_assert(std::is_constructible_v<attitude::AlignmentFit, attitude::AlignmentFit&&>);
static_assert(std::is_assignable_v<attitude::AlignmentFit&, const attitude::AlignmentFit&>);
static_assert(std::is_assignable_v<attitude::AlignmentFit&, attitude::AlignmentFit&&>);
static_assert(std::is_aggregate_v<attitude::MeanPointing>);
static_assert(std::is_constructible_v<attitude::MeanPointing>);
static_assert(std::is_constructible_v<attitude::MeanPointing, const attitude::MeanPointing&>);
static_assert(std::is_constructible_v<attitude::MeanPointing, attitude::MeanPointing&&>);
static_assert(std::is_assignable_v<attitude::MeanPointing&, const attitude::MeanPointing&>);
static_assert(std::is_assignable_v<attitude::MeanPointing&, attitude::MeanPointing&&>);
static_assert(std::is_aggregate_v<attitude::Spin>);
static_assert(std::is_constructible_v<attitude::Spin>);
static_assert(std::is_constructible_v<attitude::Spin, const attitude::Spin&>);
static_assert(std::is_constructible_v<attitude::Spin, attitude::Spin&&>);
static_assert(std::is_assignable_v<attitude::Spin&, const attitude::Spin&>);
static_assert(std::is_assignable_v<attitude::Spin&, attitude::Spin&&>);
static_assert(std::is_aggregate_v<attitude::SteadyOptions>);
static_assert(std::is_constructible_v<attitude::SteadyOptions>);
static_assert(std::is_constructible_v<attitude::SteadyOptions, const attitude::SteadyOptions&>);
static_assert(std::is_constructible_v<attitude::SteadyOptions, attitude::SteadyOptions&&>);
static_assert(std::is_assignable_v<attitude::SteadyOptions&, const attitude::SteadyOptions&>);
static_assert(std::is_assignable_v<attitude::SteadyOptions&, attitude::SteadyOptions&&>);
static_assert(std::is_aggregate_v<attitude::Segment>);
static_assert(std::is_constructible_v<attitude::Segment>);
static_assert(std::is_constructible_v<attitude::Segment, const attitude::Segment&>);
static_assert(std::is_constructible_v<attitude::Segment, attitude::Segment&&>);
static_assert(std::is_assignable_v<attitude::Segment&, const attitude::Segment&>);
static_assert(std::is_assignable_v<attitude::Segment&, attitude::Segment&&>);
static_assert(std::is_aggregate_v<attitude::AttitudeLimits>);
static_assert(std::is_constructible_v<attitude::AttitudeLimits>);
static_assert(std::is_constructible_v<attitude::AttitudeLimits, const attitude::AttitudeLimits&>);
static_assert(std::is_constructible_v<attitude::AttitudeLimits, attitude::AttitudeLimits&&>);
static_assert(std::is_assignable_v<attitude::AttitudeLimits&, const attitude::AttitudeLimits&>);
static_assert(std::is_assignable_v<attitude::AttitudeLimits&, attitude::AttitudeLimits&&>);
static_assert(std::is_constructible_v<attitude::Error, const attitude::Error&>);
static_assert(std::is_constructible_v<attitude::Error, attitude::Error&&>);
static_assert(std::is_constructible_v<attitude::Error, const char*>);
static_assert(std::is_constructible_v<attitude::Error, std::string>);
static_assert(std::is_assignable_v<attitude::Error&, const attitude::Error&>);
static_assert(std::is_assignable_v<attitude::Error&, attitude::Error&&>);
static_assert(std::is_constructible_v<attitude::UsageError, const attitude::UsageError&>);
static_assert(std::is_constructible_v<attitude::UsageError, attitude::UsageError&&>);
static_assert(std::is_constructible_v<attitude::UsageError, const char*>);
static_assert(std::is_constructible_v<attitude::UsageError, std::string>);
static_assert(std::is_assignable_v<attitude::UsageError&, const attitude::UsageError&>);
static_assert(std::is_assignable_v<attitude::UsageError&, attitude::UsageError&&>);
static_assert(std::is_constructible_v<attitude::InputError, const attitude::InputError&>);
static_assert(std::is_constructible_v<attitude::InputError, attitude::InputError&&>);
static_assert(std::is_constructible_v<attitude::InputError, const char*>);
static_assert(std::is_constructible_v<attitude::InputError, std::string>);
static_assert(std::is_assignable_v<attitude::InputError&, const attitude::InputError&>);
static_assert(std::is_assignable_v<attitude::InputError&, attitude::InputError&&>);
static_assert(std::is_constructible_v<attitude::ConventionError, const attitude::ConventionError&>);
static_assert(std::is_constructible_v<attitude::ConventionError, attitude::ConventionError&&>);
static_assert(std::is_constructible_v<attitude::ConventionError, const char*>);
static_assert(std::is_constructible_v<attitude::ConventionError, std::string>);
static_assert(std::is_assignable_v<attitude::ConventionError&, const attitude::ConventionError&>);
static_assert(std::is_assignable_v<attitude::ConventionError&, attitude::ConventionError&&>);
static_assert(std::is_constructible_v<attitude::OutputError, const attitude::OutputError&>);
static_assert(std::is_constructible_v<attitude::OutputError, attitude::OutputError&&>);
static_assert(std::is_constructible_v<attitude::OutputError, const char*>);
static_assert(std::is_constructible_v<attitude::OutputError, std::string>);
static_assert(std::is_assignable_v<attitude::OutputError&, const attitude::OutputError&>);
static_assert(std::is_assignable_v<attitude::OutputError&, attitude::OutputError&&>);
static_assert(std::is_constructible_v<attitude::EulerConvention, const attitude::EulerConvention&>);
static_assert(std::is_constructible_v<attitude::EulerConvention, attitude::EulerConvention&&>);
static_assert(std::is_assignable_v<attitude::EulerConvention&, const attitude::EulerConvention&>);
static_assert(std::is_assignable_v<attitude::EulerConvention&, attitude::EulerConvention&&>);
static_assert(std::is_aggregate_v<attitude::EulerAngles>);
static_assert(std::is_constructible_v<attitude::EulerAngles>);
static_assert(std::is_constructible_v<attitude::EulerAngles, const attitude::EulerAngles&>);
static_assert(std::is_constructible_v<attitude::EulerAngles, attitude::EulerAngles&&>);
static_assert(std::is_assignable_v<attitude::EulerAngles&, const attitude::EulerAngles&>);
static_assert(std::is_assignable_v<attitude::EulerAngles&, attitude::EulerAngles&&>);
static_assert(std::is_aggregate_v<attitude::RotationFit>);
static_assert(std::is_constructible_v<attitude::RotationFit>);
static_assert(std::is_constructible_v<attitude::RotationFit, const attitude::RotationFit&>);
static_assert(std::is_constructible_v<attitude::RotationFit, attitude::RotationFit&&>);
static_assert(std::is_assignable_v<attitude::RotationFit&, const attitude::RotationFit&>);
static_assert(std::is_assignable_v<attitude::RotationFit&, attitude::RotationFit&&>);
static_assert(std::is_constructible_v<attitude::Transform>);
static_assert(std::is_constructible_v<attitude::Transform, const attitude::Transform&>);
static_assert(std::is_constructible_v<attitude::Transform, attitude::Transform&&>);
static_assert(std::is_assignable_v<attitude::Transform&, const attitude::Transform&>);
static_assert(std::is_assignable_v<attitude::Transform&, attitude::Transform&&>);
static_assert(std::is_aggregate_v<attitude::Decomposition>);
static_assert(std::is_constructible_v<attitude::Decomposition>);
static_assert(std::is_constructible_v<attitude::Decomposition, const attitude::Decomposition&>);
static_assert(std::is_constructible_v<attitude::Decomposition, attitude::Decomposition&&>);
static_assert(std::is_assignable_v<attitude::Decomposition&, const attitude::Decomposition&>);
static_assert(std::is_assignable_v<attitude::Decomposition&, attitude::Decomposition&&>);
static_assert(std::is_constructible_v<attitude::Displacement>);
static_assert(std::is_constructible_v<attitude::Displacement, const attitude::Displacement&>);
static_assert(std::is_constructible_v<attitude::Displacement, attitude::Displacement&&>);
static_assert(std::is_assignable_v<attitude::Displacement&, const attitude::Displacement&>);
static_assert(std::is_assignable_v<attitude::Displacement&, attitude::Displacement&&>);
static_assert(std::is_constructible_v<attitude::Observer>);
static_assert(std::is_constructible_v<attitude::Observer, const attitude::Observer&>);
static_assert(std::is_constructible_v<attitude::Observer, attitude::Observer&&>);
static_assert(std::is_assignable_v<attitude::Observer&, const attitude::Observer&>);
static_assert(std::is_assignable_v<attitude::Observer&, attitude::Observer&&>);
static_assert(std::is_constructible_v<attitude::Input, const attitude::Input&>);
static_assert(std::is_constructible_v<attitude::Input, attitude::Input&&>);
static_assert(std::is_constructible_v<attitude::Input, const char*>);
static_assert(std::is_constructible_v<attitude::Input, std::string>);
static_assert(std::is_assignable_v<attitude::Input&, const attitude::Input&>);
static_assert(std::is_assignable_v<attitude::Input&, attitude::Input&&>);
static_assert(std::is_aggregate_v<attitude::SettingInfo>);
static_assert(std::is_constructible_v<attitude::SettingInfo>);
static_assert(std::is_constructible_v<attitude::SettingInfo, const attitude::SettingInfo&>);
static_assert(std::is_constructible_v<attitude::SettingInfo, attitude::SettingInfo&&>);
static_assert(std::is_assignable_v<attitude::SettingInfo&, const attitude::SettingInfo&>);
static_assert(std::is_assignable_v<attitude::SettingInfo&, attitude::SettingInfo&&>);
static_assert(std::is_constructible_v<attitude::Profile>);
static_assert(std::is_constructible_v<attitude::Profile, const attitude::Profile&>);
static_assert(std::is_constructible_v<attitude::Profile, attitude::Profile&&>);
static_assert(std::is_assignable_v<attitude::Profile&, const attitude::Profile&>);
static_assert(std::is_assignable_v<attitude::Profile&, attitude::Profile&&>);
static_assert(std::is_aggregate_v<attitude::NamedInstrument>);
static_assert(std::is_constructible_v<attitude::NamedInstrument>);
static_assert(std::is_constructible_v<attitude::NamedInstrument, const attitude::NamedInstrument&>);
static_assert(std::is_constructible_v<attitude::NamedInstrument, attitude::NamedInstrument&&>);
static_assert(std::is_assignable_v<attitude::NamedInstrument&, const attitude::NamedInstrument&>);
static_assert(std::is_assignable_v<attitude::NamedInstrument&, attitude::NamedInstrument&&>);
static_assert(std::is_aggregate_v<attitude::OwnAngles>);
static_assert(std::is_constructible_v<attitude::OwnAngles>);
static_assert(std::is_constructible_v<attitude::OwnAngles, const attitude::OwnAngles&>);
static_assert(std::is_constructible_v<attitude::OwnAngles, attitude::OwnAngles&&>);
static_assert(std::is_assignable_v<attitude::OwnAngles&, const attitude::OwnAngles&>);
static_assert(std::is_assignable_v<attitude::OwnAngles&, attitude::OwnAngles&&>);
static_assert(std::is_aggregate_v<attitude::PointingConvention>);
static_assert(std::is_constructible_v<attitude::PointingConvention>);
static_assert(std::is_constructible_v<attitude::PointingConvention, const attitude::PointingConvention&>);
static_assert(std::is_constructible_v<attitude::PointingConvention, attitude::PointingConvention&&>);
static_assert(std::is_assignable_v<attitude::PointingConvention&, const attitude::PointingConvention&>);
static_assert(std::is_assignable_v<attitude::PointingConvention&, attitude::PointingConvention&&>);
static_assert(std::is_aggregate_v<attitude::Reading>);
static_assert(std::is_constructible_v<attitude::Reading>);
static_assert(std::is_constructible_v<attitude::Reading, const attitude::Reading&>);
static_assert(std::is_constructible_v<attitude::Reading, attitude::Reading&&>);
static_assert(std::is_assignable_v<attitude::Reading&, const attitude::Reading&>);
static_assert(std::is_assignable_v<attitude::Reading&, attitude::Reading&&>);
static_assert(std::is_aggregate_v<attitude::SelfCheckOptions>);
static_assert(std::is_constructible_v<attitude::SelfCheckOptions>);
static_assert(std::is_constructible_v<attitude::SelfCheckOptions, const attitude::SelfCheckOptions&>);
static_assert(std::is_constructible_v<attitude::SelfCheckOptions, attitude::SelfCheckOptions&&>);
static_assert(std::is_assignable_v<attitude::SelfCheckOptions&, const attitude::SelfCheckOptions&>);
static_assert(std::is_assignable_v<attitude::SelfCheckOptions&, attitude::SelfCheckOptions&&>);
static_assert(std::is_aggregate_v<attitude::SelfCheckReport>);
static_assert(std::is_constructible_v<attitude::SelfCheckReport>);
static_assert(std::is_constructible_v<attitude::SelfCheckReport, const attitude::SelfCheckReport&>);
static_assert(std::is_constructible_v<attitude::SelfCheckReport, attitude::SelfCheckReport&&>);
static_assert(std::is_assignable_v<attitude::SelfCheckReport&, const attitude::SelfCheckReport&>);
static_assert(std::is_assignable_v<attitude::SelfCheckReport&, attitude::SelfCheckReport&&>);
static_assert(std::is_aggregate_v<attitude::LoadOptions>);
static_assert(std::is_constructible_v<attitude::LoadOptions>);
static_assert(std::is_constructible_v<attitude::LoadOptions, const attitude::LoadOptions&>);
static_assert(std::is_constructible_v<attitude::LoadOptions, attitude::LoadOptions&&>);
static_assert(std::is_assignable_v<attitude::LoadOptions&, const attitude::LoadOptions&>);
static_assert(std::is_assignable_v<attitude::LoadOptions&, attitude::LoadOptions&&>);
static_assert(std::is_aggregate_v<attitude::InputReport>);
static_assert(std::is_constructible_v<attitude::InputReport>);
static_assert(std::is_constructible_v<attitude::InputReport, const attitude::InputReport&>);
static_assert(std::is_constructible_v<attitude::InputReport, attitude::InputReport&&>);
static_assert(std::is_assignable_v<attitude::InputReport&, const attitude::InputReport&>);
static_assert(std::is_assignable_v<attitude::InputReport&, attitude::InputReport&&>);
static_assert(std::is_aggregate_v<attitude::Dataset>);
static_assert(std::is_constructible_v<attitude::Dataset, const attitude::Dataset&>);
static_assert(std::is_constructible_v<attitude::Dataset, attitude::Dataset&&>);
static_assert(std::is_assignable_v<attitude::Dataset&, const attitude::Dataset&>);
static_assert(std::is_assignable_v<attitude::Dataset&, attitude::Dataset&&>);
static_assert(std::is_aggregate_v<attitude::ProductOptions>);
static_assert(std::is_constructible_v<attitude::ProductOptions>);
static_assert(std::is_constructible_v<attitude::ProductOptions, const attitude::ProductOptions&>);
static_assert(std::is_constructible_v<attitude::ProductOptions, attitude::ProductOptions&&>);
static_assert(std::is_assignable_v<attitude::ProductOptions&, const attitude::ProductOptions&>);
static_assert(std::is_assignable_v<attitude::ProductOptions&, attitude::ProductOptions&&>);
static_assert(std::is_aggregate_v<attitude::ProductReport>);
static_assert(std::is_constructible_v<attitude::ProductReport>);
static_assert(std::is_constructible_v<attitude::ProductReport, const attitude::ProductReport&>);
static_assert(std::is_constructible_v<attitude::ProductReport, attitude::ProductReport&&>);
static_assert(std::is_assignable_v<attitude::ProductReport&, const attitude::ProductReport&>);
static_assert(std::is_assignable_v<attitude::ProductReport&, attitude::ProductReport&&>);
static_assert(std::is_aggregate_v<attitude::EventColumns>);
static_assert(std::is_constructible_v<attitude::EventColumns>);
static_assert(std::is_constructible_v<attitude::EventColumns, const attitude::EventColumns&>);
static_assert(std::is_constructible_v<attitude::EventColumns, attitude::EventColumns&&>);
static_assert(std::is_assignable_v<attitude::EventColumns&, const attitude::EventColumns&>);
static_assert(std::is_assignable_v<attitude::EventColumns&, attitude::EventColumns&&>);
static_assert(std::is_aggregate_v<attitude::EventOptions>);
static_assert(std::is_constructible_v<attitude::EventOptions>);
static_assert(std::is_constructible_v<attitude::EventOptions, const attitude::EventOptions&>);
static_assert(std::is_constructible_v<attitude::EventOptions, attitude::EventOptions&&>);
static_assert(std::is_assignable_v<attitude::EventOptions&, const attitude::EventOptions&>);
static_assert(std::is_assignable_v<attitude::EventOptions&, attitude::EventOptions&&>);
static_assert(std::is_aggregate_v<attitude::EventReport>);
static_assert(std::is_constructible_v<attitude::EventReport>);
static_assert(std::is_constructible_v<attitude::EventReport, const attitude::EventReport&>);
static_assert(std::is_constructible_v<attitude::EventReport, attitude::EventReport&&>);
static_assert(std::is_assignable_v<attitude::EventReport&, const attitude::EventReport&>);
static_assert(std::is_assignable_v<attitude::EventReport&, attitude::EventReport&&>);
static_assert(std::is_aggregate_v<attitude::TableInfo>);
static_assert(std::is_constructible_v<attitude::TableInfo>);
static_assert(std::is_constructible_v<attitude::TableInfo, const attitude::TableInfo&>);
static_assert(std::is_constructible_v<attitude::TableInfo, attitude::TableInfo&&>);
static_assert(std::is_assignable_v<attitude::TableInfo&, const attitude::TableInfo&>);
static_assert(std::is_assignable_v<attitude::TableInfo&, attitude::TableInfo&&>);
static_assert(std::is_aggregate_v<attitude::TableInfo::Column>);
static_assert(std::is_constructible_v<attitude::TableInfo::Column>);
static_assert(std::is_constructible_v<attitude::TableInfo::Column, const attitude::TableInfo::Column&>);
static_assert(std::is_constructible_v<attitude::TableInfo::Column, attitude::TableInfo::Column&&>);
static_assert(std::is_assignable_v<attitude::TableInfo::Column&, const attitude::TableInfo::Column&>);
static_assert(std::is_assignable_v<attitude::TableInfo::Column&, attitude::TableInfo::Column&&>);
static_assert(std::is_aggregate_v<attitude::KnownPointing>);
static_assert(std::is_constructible_v<attitude::KnownPointing>);
static_assert(std::is_constructible_v<attitude::KnownPointing, const attitude::KnownPointing&>);
static_assert(std::is_constructible_v<attitude::KnownPointing, attitude::KnownPointing&&>);
static_assert(std::is_assignable_v<attitude::KnownPointing&, const attitude::KnownPointing&>);
static_assert(std::is_assignable_v<attitude::KnownPointing&, attitude::KnownPointing&&>);
static_assert(std::is_aggregate_v<attitude::Candidate>);
static_assert(std::is_constructible_v<attitude::Candidate>);
static_assert(std::is_constructible_v<attitude::Candidate, const attitude::Candidate&>);
static_assert(std::is_constructible_v<attitude::Candidate, attitude::Candidate&&>);
static_assert(std::is_assignable_v<attitude::Candidate&, const attitude::Candidate&>);
static_assert(std::is_assignable_v<attitude::Candidate&, attitude::Candidate&&>);
static_assert(std::is_aggregate_v<attitude::Inspection>);
static_assert(std::is_constructible_v<attitude::Inspection>);
static_assert(std::is_constructible_v<attitude::Inspection, const attitude::Inspection&>);
static_assert(std::is_constructible_v<attitude::Inspection, attitude::Inspection&&>);
static_assert(std::is_assignable_v<attitude::Inspection&, const attitude::Inspection&>);
static_assert(std::is_assignable_v<attitude::Inspection&, attitude::Inspection&&>);
static_assert(std::is_aggregate_v<attitude::Samples>);
static_assert(std::is_constructible_v<attitude::Samples>);
static_assert(std::is_constructible_v<attitude::Samples, const attitude::Samples&>);
static_assert(std::is_constructible_v<attitude::Samples, attitude::Samples&&>);
static_assert(std::is_assignable_v<attitude::Samples&, const attitude::Samples&>);
static_assert(std::is_assignable_v<attitude::Samples&, attitude::Samples&&>);
static_assert(std::is_aggregate_v<attitude::Selection>);
static_assert(std::is_constructible_v<attitude::Selection>);
static_assert(std::is_constructible_v<attitude::Selection, const attitude::Selection&>);
static_assert(std::is_constructible_v<attitude::Selection, attitude::Selection&&>);
static_assert(std::is_assignable_v<attitude::Selection&, const attitude::Selection&>);
static_assert(std::is_assignable_v<attitude::Selection&, attitude::Selection&&>);
static_assert(std::is_aggregate_v<attitude::GoodTimes>);
static_assert(std::is_constructible_v<attitude::GoodTimes>);
static_assert(std::is_constructible_v<attitude::GoodTimes, const attitude::GoodTimes&>);
static_assert(std::is_constructible_v<attitude::GoodTimes, attitude::GoodTimes&&>);
static_assert(std::is_assignable_v<attitude::GoodTimes&, const attitude::GoodTimes&>);
static_assert(std::is_assignable_v<attitude::GoodTimes&, attitude::GoodTimes&&>);
static_assert(std::is_aggregate_v<attitude::GoodTimes::Criterion>);
static_assert(std::is_constructible_v<attitude::GoodTimes::Criterion>);
static_assert(std::is_constructible_v<attitude::GoodTimes::Criterion, const attitude::GoodTimes::Criterion&>);
static_assert(std::is_constructible_v<attitude::GoodTimes::Criterion, attitude::GoodTimes::Criterion&&>);
static_assert(std::is_assignable_v<attitude::GoodTimes::Criterion&, const attitude::GoodTimes::Criterion&>);
static_assert(std::is_assignable_v<attitude::GoodTimes::Criterion&, attitude::GoodTimes::Criterion&&>);
static_assert(std::is_constructible_v<attitude::ClockConverter, const attitude::ClockConverter&>);
static_assert(std::is_constructible_v<attitude::ClockConverter, attitude::ClockConverter&&>);
static_assert(std::is_assignable_v<attitude::ClockConverter&, const attitude::ClockConverter&>);
static_assert(std::is_assignable_v<attitude::ClockConverter&, attitude::ClockConverter&&>);

void call_0() { static_cast<void>(attitude::Angle()); }
void call_1(double a0) { static_cast<void>(attitude::Angle::from_radians(std::move(a0))); }
void call_2(double a0) { static_cast<void>(attitude::Angle::from_degrees(std::move(a0))); }
void call_3(double a0) { static_cast<void>(attitude::Angle::from_arcsec(std::move(a0))); }
void call_4(const attitude::Angle& self) { static_cast<void>(self.radians()); }
void call_5(const attitude::Angle& self) { static_cast<void>(self.degrees()); }
void call_6(const attitude::Angle& self) { static_cast<void>(self.arcsec()); }
void call_7(const attitude::Angle& self) { static_cast<void>(self.sin()); }
void call_8(const attitude::Angle& self) { static_cast<void>(self.cos()); }
void call_9(const attitude::Angle& self) { static_cast<void>(self.wrapped()); }
void call_10(const attitude::Angle& self) { static_cast<void>(self.operator-()); }
void call_11(attitude::Angle a0, attitude::Angle a1) { static_cast<void>(operator+(std::move(a0), std::move(a1))); }
void call_12(attitude::Angle a0, attitude::Angle a1) { static_cast<void>(operator-(std::move(a0), std::move(a1))); }
void call_13(attitude::Angle a0, double a1) { static_cast<void>(operator*(std::move(a0), std::move(a1))); }
void call_14(double a0, attitude::Angle a1) { static_cast<void>(operator*(std::move(a0), std::move(a1))); }
void call_15(attitude::Angle a0, double a1) { static_cast<void>(operator/(std::move(a0), std::move(a1))); }
void call_16(attitude::Angle a0, attitude::Angle a1) { static_cast<void>(operator<=>(std::move(a0), std::move(a1))); }
void call_17(attitude::Angle a0, attitude::Angle a1) { static_cast<void>(operator==(std::move(a0), std::move(a1))); }
void call_18(long double a0) { static_cast<void>(attitude::literals::operator""_deg(std::move(a0))); }
void call_19(long double a0) { static_cast<void>(attitude::literals::operator""_rad(std::move(a0))); }
void call_20(long double a0) { static_cast<void>(attitude::literals::operator""_arcsec(std::move(a0))); }
void call_21() { static_cast<void>(attitude::Quaternion()); }
void call_22(double a0, double a1, double a2, double a3) { static_cast<void>(attitude::Quaternion::from_xyzw(std::move(a0), std::move(a1), std::move(a2), std::move(a3))); }
void call_23(double a0, double a1, double a2, double a3) { static_cast<void>(attitude::Quaternion::from_wxyz(std::move(a0), std::move(a1), std::move(a2), std::move(a3))); }
void call_24(const std::array<double, 4> & a0, attitude::QuaternionOrder a1) { static_cast<void>(attitude::Quaternion::from_array(a0, std::move(a1))); }
void call_25(double a0, double a1, double a2, double a3) { static_cast<void>(attitude::Quaternion::from_spice(std::move(a0), std::move(a1), std::move(a2), std::move(a3))); }
void call_26(const attitude::Quaternion& self) { static_cast<void>(self.x()); }
void call_27(const attitude::Quaternion& self) { static_cast<void>(self.y()); }
void call_28(const attitude::Quaternion& self) { static_cast<void>(self.z()); }
void call_29(const attitude::Quaternion& self) { static_cast<void>(self.w()); }
void call_30(const attitude::Quaternion& self) { static_cast<void>(self.as_xyzw()); }
void call_31(const attitude::Quaternion& self) { static_cast<void>(self.as_wxyz()); }
void call_32(const attitude::Quaternion& self, attitude::QuaternionOrder a0) { static_cast<void>(self.as_array(std::move(a0))); }
void call_33(const attitude::Quaternion& self) { static_cast<void>(self.as_spice()); }
void call_34(const attitude::Quaternion& self, const attitude::Quaternion & a0) { static_cast<void>(self.dot(a0)); }
void call_35(const attitude::Quaternion& self) { static_cast<void>(self.squared_norm()); }
void call_36(const attitude::Quaternion& self) { static_cast<void>(self.norm()); }
void call_37(const attitude::Quaternion& self) { static_cast<void>(self.normalized()); }
void call_38(const attitude::Quaternion& self) { static_cast<void>(self.conjugate()); }
void call_39(const attitude::Quaternion& self) { static_cast<void>(self.inverse()); }
void call_40(const attitude::Quaternion& self) { static_cast<void>(self.exp()); }
void call_41(const attitude::Quaternion& self) { static_cast<void>(self.log()); }
void call_42(const attitude::Quaternion& self, double a0) { static_cast<void>(self.pow(std::move(a0))); }
void call_43(const attitude::Quaternion& self) { static_cast<void>(self.is_finite()); }
void call_44(const attitude::Quaternion& self) { static_cast<void>(self.operator-()); }
void call_45(const attitude::Quaternion & a0, const attitude::Quaternion & a1) { static_cast<void>(operator+(a0, a1)); }
void call_46(const attitude::Quaternion & a0, const attitude::Quaternion & a1) { static_cast<void>(operator-(a0, a1)); }
void call_47(const attitude::Quaternion & a0, double a1) { static_cast<void>(operator*(a0, std::move(a1))); }
void call_48(double a0, const attitude::Quaternion & a1) { static_cast<void>(operator*(std::move(a0), a1)); }
void call_49(const attitude::Quaternion & a0, double a1) { static_cast<void>(operator/(a0, std::move(a1))); }
void call_50(const attitude::Quaternion & a0, const attitude::Quaternion & a1) { static_cast<void>(operator*(a0, a1)); }
void call_51(const attitude::Quaternion & a0, const attitude::Quaternion & a1) { static_cast<void>(operator==(a0, a1)); }
void call_52() { static_cast<void>(attitude::Rotation()); }
void call_53(const attitude::Quaternion & a0) { static_cast<void>(attitude::Rotation::from_quaternion(a0)); }
void call_54(const Eigen::Matrix<double, 3, 3> & a0) { static_cast<void>(attitude::Rotation::from_matrix(a0)); }
void call_55(const Eigen::Matrix<double, 3, 3> & a0, double a1) { static_cast<void>(attitude::Rotation::from_matrix(a0, std::move(a1))); }
void call_56(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::Rotation::from_rotation_vector(a0)); }
void call_57(const Eigen::Matrix<double, 3, 1> & a0, attitude::Angle a1) { static_cast<void>(attitude::Rotation::from_axis_angle(a0, std::move(a1))); }
void call_58(const attitude::LatLonAngle & a0) { static_cast<void>(attitude::Rotation::from_lat_lon_angle(a0)); }
void call_59(const attitude::EulerConvention & a0, const attitude::EulerAngles & a1) { static_cast<void>(attitude::Rotation::from_euler(a0, a1)); }
void call_60(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1, const Eigen::Matrix<double, 3, 1> & a2) { static_cast<void>(attitude::Rotation::from_axes(a0, a1, a2)); }
void call_61(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1, const Eigen::Matrix<double, 3, 1> & a2, double a3) { static_cast<void>(attitude::Rotation::from_axes(a0, a1, a2, std::move(a3))); }
void call_62(attitude::Axis a0, attitude::Angle a1) { static_cast<void>(attitude::Rotation::about(std::move(a0), std::move(a1))); }
void call_63(attitude::Angle a0) { static_cast<void>(attitude::Rotation::about_x(std::move(a0))); }
void call_64(attitude::Angle a0) { static_cast<void>(attitude::Rotation::about_y(std::move(a0))); }
void call_65(attitude::Angle a0) { static_cast<void>(attitude::Rotation::about_z(std::move(a0))); }
void call_66(const attitude::Rotation& self) { static_cast<void>(self.as_quaternion()); }
void call_67(const attitude::Rotation& self) { static_cast<void>(self.as_matrix()); }
void call_68(const attitude::Rotation& self) { static_cast<void>(self.as_rotation_vector()); }
void call_69(const attitude::Rotation& self) { static_cast<void>(self.as_axis_angle()); }
void call_70(const attitude::Rotation& self) { static_cast<void>(self.as_lat_lon_angle()); }
void call_71(const attitude::Rotation& self, const attitude::EulerConvention & a0) { static_cast<void>(self.as_euler(a0)); }
void call_72(const attitude::Rotation& self, attitude::Axis a0) { static_cast<void>(self.frame_axis(std::move(a0))); }
void call_73(const attitude::Rotation& self) { static_cast<void>(self.angle()); }
void call_74(const attitude::Rotation& self) { static_cast<void>(self.inverse()); }
void call_75(const attitude::Rotation& self, double a0) { static_cast<void>(self.pow(std::move(a0))); }
void call_76(const attitude::Rotation& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.apply(a0)); }
void call_77(const attitude::Rotation & a0, const attitude::Rotation & a1) { static_cast<void>(operator*(a0, a1)); }
void call_78(const attitude::Rotation & a0, const attitude::Rotation & a1) { static_cast<void>(attitude::angular_distance(a0, a1)); }
void call_79(const attitude::Rotation & a0, const attitude::Rotation & a1) { static_cast<void>(attitude::rotation_between(a0, a1)); }
void call_80(const attitude::Rotation & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::swing_twist(a0, a1)); }
void call_81(const attitude::Rotation & a0, const attitude::Rotation & a1, double a2) { static_cast<void>(attitude::slerp(a0, a1, std::move(a2))); }
void call_82() { static_cast<void>(attitude::all_flags()); }
void call_83(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_flag(std::move(a0))); }
void call_84(unsigned int a0) { static_cast<void>(attitude::flag_names(std::move(a0))); }
void call_85(const attitude::TimeSpan& self) { static_cast<void>(self.duration()); }
void call_86(const attitude::TimeSpan & a0, const attitude::TimeSpan & a1) { static_cast<void>(operator==(a0, a1)); }
void call_87(std::span<const attitude::TimeSpan> a0) { static_cast<void>(attitude::unite(std::move(a0))); }
void call_88(std::span<const attitude::TimeSpan> a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::unite(std::move(a0), std::move(a1))); }
void call_89(std::span<const attitude::TimeSpan> a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::intersect(std::move(a0), std::move(a1))); }
void call_90(std::span<const attitude::TimeSpan> a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::subtract(std::move(a0), std::move(a1))); }
void call_91(std::span<const attitude::TimeSpan> a0) { static_cast<void>(attitude::total_duration(std::move(a0))); }
void call_92(attitude::Finding& self, double a0, double a1, bool a2) { static_cast<void>(self.add(std::move(a0), std::move(a1), std::move(a2))); }
void call_93(std::basic_string_view<char> a0) { static_cast<void>(attitude::CalendarTime::from_iso(std::move(a0))); }
void call_94(std::basic_string_view<char> a0) { static_cast<void>(attitude::CalendarTime::from_mjd(std::move(a0))); }
void call_95(const attitude::CalendarTime& self) { static_cast<void>(self.as_iso()); }
void call_96(const attitude::CalendarTime& self, int a0) { static_cast<void>(self.as_iso(std::move(a0))); }
void call_97(const attitude::CalendarTime& self, int a0, int a1) { static_cast<void>(self.as_iso(std::move(a0), std::move(a1))); }
void call_98() { static_cast<void>(attitude::LeapSeconds()); }
void call_99(const std::vector<attitude::LeapSeconds::Step> & a0) { static_cast<void>(attitude::LeapSeconds(a0)); }
void call_100(const attitude::LeapSeconds& self, long a0) { static_cast<void>(self.tai_minus_utc(std::move(a0))); }
void call_101(const attitude::LeapSeconds& self) { static_cast<void>(self.steps()); }
void call_102(attitude::TimeScale a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_103(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_time_scale(std::move(a0))); }
void call_104(const attitude::Clock& self, double a0) { static_cast<void>(self.has_utc(std::move(a0))); }
void call_105(const attitude::Clock& self, double a0) { static_cast<void>(self.to_utc(std::move(a0))); }
void call_106(const attitude::Clock& self, std::basic_string_view<char> a0) { static_cast<void>(self.from_utc(std::move(a0))); }
void call_107(const attitude::Clock& self, const attitude::CalendarTime & a0, attitude::TimeScale a1) { static_cast<void>(self.from_calendar(a0, std::move(a1))); }
void call_108(const attitude::Clock& self, std::basic_string_view<char> a0, attitude::TimeScale a1) { static_cast<void>(self.from_text(std::move(a0), std::move(a1))); }
void call_109(const attitude::Clock& self, double a0, attitude::TimeScale a1) { static_cast<void>(self.to_iso(std::move(a0), std::move(a1))); }
void call_110(const attitude::Clock& self, double a0, attitude::TimeScale a1, int a2) { static_cast<void>(self.to_iso(std::move(a0), std::move(a1), std::move(a2))); }
void call_111(const attitude::Clock& self, double a0, attitude::TimeScale a1) { static_cast<void>(self.to_calendar(std::move(a0), std::move(a1))); }
void call_112(const attitude::Clock& self, double a0) { static_cast<void>(self.drift(std::move(a0))); }
void call_113(const attitude::Clock& self, const attitude::Clock & a0) { static_cast<void>(self.same_as(a0)); }
void call_114(const attitude::Clock& self) { static_cast<void>(self.describe()); }
void call_115(std::basic_string_view<char> a0, const std::optional<attitude::Clock> & a1) { static_cast<void>(attitude::parse_time(std::move(a0), a1)); }
void call_116(attitude::QuaternionOrder a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_117(attitude::QuaternionDirection a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_118(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_quaternion_order(std::move(a0))); }
void call_119(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_quaternion_direction(std::move(a0))); }
void call_120(const attitude::QuaternionConvention& self, const std::array<double, 4> & a0) { static_cast<void>(self.read(a0)); }
void call_121(const attitude::QuaternionConvention& self, const attitude::Quaternion & a0) { static_cast<void>(self.store(a0)); }
void call_122(const attitude::CleaningReport& self) { static_cast<void>(self.dropped()); }
void call_123(const attitude::CleaningReport& self) { static_cast<void>(self.dropped_as_bad()); }
void call_124(const attitude::CleaningReport& self) { static_cast<void>(self.counts()); }
void call_125(const attitude::Series& self) { static_cast<void>(self.size()); }
void call_126(const attitude::Series& self) { static_cast<void>(self.times()); }
void call_127(const attitude::Series& self) { static_cast<void>(self.quaternions()); }
void call_128(const attitude::Series& self) { static_cast<void>(self.flags()); }
void call_129(const attitude::Series& self) { static_cast<void>(self.rates()); }
void call_130(const attitude::Series& self) { static_cast<void>(self.errors()); }
void call_131(const attitude::Series& self) { static_cast<void>(self.gaps()); }
void call_132(const attitude::Series& self) { static_cast<void>(self.bridges()); }
void call_133(const attitude::Series& self) { static_cast<void>(self.clock()); }
void call_134(const attitude::Series& self) { static_cast<void>(self.frame()); }
void call_135(const attitude::Series& self) { static_cast<void>(self.report()); }
void call_136(const attitude::Series& self) { static_cast<void>(self.as_telemetry()); }
void call_137(attitude::Telemetry a0, attitude::CleaningReport a1) { static_cast<void>(attitude::Series::restore(std::move(a0), std::move(a1))); }
void call_138(std::vector<attitude::Telemetry> a0, const attitude::CleaningOptions & a1) { static_cast<void>(clean(std::move(a0), a1)); }
void call_139(std::vector<attitude::Telemetry> a0) { static_cast<void>(attitude::clean(std::move(a0))); }
void call_140(std::vector<attitude::Telemetry> a0, const attitude::CleaningOptions & a1) { static_cast<void>(attitude::clean(std::move(a0), a1)); }
void call_141(attitude::Telemetry a0) { static_cast<void>(attitude::clean(std::move(a0))); }
void call_142(attitude::Telemetry a0, const attitude::CleaningOptions & a1) { static_cast<void>(attitude::clean(std::move(a0), a1)); }
void call_143(const attitude::Clock & a0, double a1, double a2) { static_cast<void>(attitude::AnnualAberration(a0, std::move(a1), std::move(a2))); }
void call_144(const attitude::AnnualAberration& self, const Eigen::Matrix<double, 3, 1> & a0, double a1) { static_cast<void>(self.apparent(a0, std::move(a1))); }
void call_145(const attitude::AnnualAberration& self, const Eigen::Matrix<double, 3, 1> & a0, double a1) { static_cast<void>(self.catalogue(a0, std::move(a1))); }
void call_146(attitude::Coordinates a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_147(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_coordinates(std::move(a0))); }
void call_148(attitude::Coordinates a0) { static_cast<void>(attitude::coordinates_from_icrs(std::move(a0))); }
void call_149(std::basic_string_view<char> a0) { static_cast<void>(attitude::frame_name(std::move(a0))); }
void call_150(std::basic_string_view<char> a0) { static_cast<void>(attitude::is_sky_frame(std::move(a0))); }
void call_151(std::basic_string_view<char> a0, const attitude::CalendarTime & a1) { static_cast<void>(attitude::icrs_from_frame(std::move(a0), a1)); }
void call_152(attitude::BodyAxis a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_153(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_body_axis(std::move(a0))); }
void call_154(attitude::BodyAxis a0) { static_cast<void>(attitude::unit_vector(std::move(a0))); }
void call_155(attitude::RollSense a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_156(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_roll_sense(std::move(a0))); }
void call_157(const attitude::Rotation & a0, attitude::RollSense a1) { static_cast<void>(attitude::Instrument(a0, std::move(a1))); }
void call_158(const attitude::Rotation & a0, attitude::RollSense a1, attitude::Angle a2) { static_cast<void>(attitude::Instrument(a0, std::move(a1), std::move(a2))); }
void call_159(attitude::BodyAxis a0, attitude::BodyAxis a1, attitude::RollSense a2) { static_cast<void>(attitude::Instrument::from_axes(std::move(a0), std::move(a1), std::move(a2))); }
void call_160(attitude::BodyAxis a0, attitude::BodyAxis a1, attitude::RollSense a2, attitude::Angle a3) { static_cast<void>(attitude::Instrument::from_axes(std::move(a0), std::move(a1), std::move(a2), std::move(a3))); }
void call_161(const attitude::Instrument& self, const attitude::Rotation & a0) { static_cast<void>(self.pointing(a0)); }
void call_162(const attitude::Instrument& self, const attitude::Pointing & a0) { static_cast<void>(self.sky_from_body(a0)); }
void call_163(const attitude::Instrument& self) { static_cast<void>(self.body_from_instrument()); }
void call_164(const attitude::Instrument& self) { static_cast<void>(self.roll_sense()); }
void call_165(const attitude::Instrument& self) { static_cast<void>(self.roll_offset()); }
void call_166(const attitude::Instrument& self, const attitude::Instrument & a0) { static_cast<void>(self.same_as(a0)); }
void call_167(const attitude::Instrument& self) { static_cast<void>(self.describe()); }
void call_168(attitude::Method a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_169(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_method(std::move(a0))); }
void call_170(attitude::Series a0) { static_cast<void>(attitude::Track(std::move(a0))); }
void call_171(attitude::Series a0, const attitude::TrackOptions & a1) { static_cast<void>(attitude::Track(std::move(a0), a1)); }
void call_172(const attitude::Track& self, double a0) { static_cast<void>(self.at(std::move(a0))); }
void call_173(const attitude::Track& self, std::span<const double> a0) { static_cast<void>(self.pointing(std::move(a0))); }
void call_174(const attitude::Track& self, std::span<const double> a0) { static_cast<void>(self.quaternions(std::move(a0))); }
void call_175(const attitude::Track& self, std::span<const double> a0) { static_cast<void>(self.matrices(std::move(a0))); }
void call_176(const attitude::Track& self, std::span<const double> a0, const attitude::TrackOutput & a1) { static_cast<void>(self.evaluate(std::move(a0), a1)); }
void call_177(const attitude::Track& self, std::span<const double> a0, const attitude::TrackOutput & a1, std::optional<int> a2) { static_cast<void>(self.evaluate(std::move(a0), a1, std::move(a2))); }
void call_178(const attitude::Track& self, const attitude::Instrument & a0) { static_cast<void>(self.with_instrument(a0)); }
void call_179(const attitude::Track& self, attitude::Coordinates a0) { static_cast<void>(self.in_coordinates(std::move(a0))); }
void call_180(const attitude::Track& self, double a0) { static_cast<void>(self.body_from_instrument(std::move(a0))); }
void call_181(const attitude::Track& self) { static_cast<void>(self.aberration()); }
void call_182(const attitude::Track& self) { static_cast<void>(self.spans()); }
void call_183(const attitude::Track& self) { static_cast<void>(self.unresolved_rate()); }
void call_184(const attitude::Track& self) { static_cast<void>(self.has_pointings()); }
void call_185(const attitude::Track& self) { static_cast<void>(self.require_pointings()); }
void call_186(const attitude::Track& self, std::basic_string_view<char> a0) { static_cast<void>(self.parse_time(std::move(a0))); }
void call_187(const attitude::Track& self) { static_cast<void>(self.series()); }
void call_188(const attitude::Track& self) { static_cast<void>(self.options()); }
void call_189(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::Direction::from_vector(a0)); }
void call_190(const attitude::Direction& self) { static_cast<void>(self.as_vector()); }
void call_191(const attitude::Direction & a0, const attitude::Direction & a1) { static_cast<void>(attitude::separation(a0, a1)); }
void call_192(const attitude::Direction & a0, const attitude::Direction & a1) { static_cast<void>(attitude::position_angle(a0, a1)); }
void call_193(const attitude::Track & a0, std::span<const double> a1, const attitude::Direction & a2) { static_cast<void>(attitude::off_axis_angles(a0, std::move(a1), a2)); }
void call_194(const attitude::Track & a0, std::span<const double> a1) { static_cast<void>(attitude::sun_angles(a0, std::move(a1))); }
void call_195(const attitude::Track & a0, std::span<const double> a1) { static_cast<void>(attitude::moon_angles(a0, std::move(a1))); }
void call_196(const attitude::Comparison& self) { static_cast<void>(self.worst_arcsec()); }
void call_197(const attitude::Track & a0, const attitude::Track & a1) { static_cast<void>(attitude::compare(a0, a1)); }
void call_198(const attitude::Track & a0, const attitude::Track & a1, const attitude::CompareOptions & a2) { static_cast<void>(attitude::compare(a0, a1, a2)); }
void call_199(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::dwell_map(a0, std::move(a1))); }
void call_200(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::DwellOptions & a2) { static_cast<void>(attitude::dwell_map(a0, std::move(a1), a2)); }
void call_201(attitude::Angle a0, attitude::Angle a1) { static_cast<void>(attitude::polar_direction(std::move(a0), std::move(a1))); }
void call_202(double a0, double a1, double a2) { static_cast<void>(attitude::focal_plane_direction(std::move(a0), std::move(a1), std::move(a2))); }
void call_203(const attitude::Track & a0, std::span<const double> a1, std::span<const Eigen::Matrix<double, 3, 1>> a2) { static_cast<void>(attitude::to_sky(a0, std::move(a1), std::move(a2))); }
void call_204(const attitude::Track & a0, std::span<const double> a1, const attitude::Direction & a2) { static_cast<void>(attitude::to_instrument(a0, std::move(a1), a2)); }
void call_205(const attitude::Track & a0, std::span<const double> a1, std::span<const Eigen::Matrix<double, 3, 1>> a2, std::span<const Eigen::Matrix<double, 3, 1>> a3) { static_cast<void>(attitude::fit_alignment(a0, std::move(a1), std::move(a2), std::move(a3))); }
void call_206(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::mean_pointing(a0, std::move(a1))); }
void call_207(const attitude::Track & a0) { static_cast<void>(attitude::mean_pointing(a0)); }
void call_208(const attitude::Spin& self) { static_cast<void>(self.period()); }
void call_209(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::find_spin(a0, std::move(a1))); }
void call_210(const attitude::Track & a0) { static_cast<void>(attitude::find_spin(a0)); }
void call_211(attitude::Motion a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_212(const attitude::Track & a0) { static_cast<void>(attitude::find_segments(a0)); }
void call_213(const attitude::Track & a0, const attitude::SteadyOptions & a1) { static_cast<void>(attitude::find_segments(a0, a1)); }
void call_214(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::find_segments(a0, std::move(a1))); }
void call_215(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::SteadyOptions & a2) { static_cast<void>(attitude::find_segments(a0, std::move(a1), a2)); }
void call_216(const attitude::Track & a0) { static_cast<void>(attitude::steady_spans(a0)); }
void call_217(const attitude::Track & a0, const attitude::SteadyOptions & a1) { static_cast<void>(attitude::steady_spans(a0, a1)); }
void call_218(const attitude::Track & a0, const attitude::AttitudeLimits & a1) { static_cast<void>(attitude::good_times(a0, a1)); }
void call_219(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::AttitudeLimits & a2) { static_cast<void>(attitude::good_times(a0, std::move(a1), a2)); }
void call_220(attitude::Axis a0, attitude::Axis a1, attitude::Axis a2) { static_cast<void>(attitude::EulerConvention::intrinsic(std::move(a0), std::move(a1), std::move(a2))); }
void call_221(attitude::Axis a0, attitude::Axis a1, attitude::Axis a2) { static_cast<void>(attitude::EulerConvention::extrinsic(std::move(a0), std::move(a1), std::move(a2))); }
void call_222() { static_cast<void>(attitude::EulerConvention::aerospace()); }
void call_223() { static_cast<void>(attitude::EulerConvention::graphics()); }
void call_224(std::basic_string_view<char> a0) { static_cast<void>(attitude::EulerConvention::parse(std::move(a0))); }
void call_225() { static_cast<void>(attitude::EulerConvention::all()); }
void call_226(const attitude::EulerConvention& self) { static_cast<void>(self.axes()); }
void call_227(const attitude::EulerConvention& self) { static_cast<void>(self.is_intrinsic()); }
void call_228(const attitude::EulerConvention& self) { static_cast<void>(self.name()); }
void call_229(const attitude::EulerConvention & a0, const attitude::EulerConvention & a1) { static_cast<void>(operator==(a0, a1)); }
void call_230(std::span<const Eigen::Matrix<double, 3, 1>> a0, std::span<const Eigen::Matrix<double, 3, 1>> a1) { static_cast<void>(attitude::fit_rotation(std::move(a0), std::move(a1))); }
void call_231(std::span<const Eigen::Matrix<double, 3, 1>> a0, std::span<const Eigen::Matrix<double, 3, 1>> a1, std::span<const double> a2) { static_cast<void>(attitude::fit_rotation(std::move(a0), std::move(a1), std::move(a2))); }
void call_232(std::span<const attitude::Rotation> a0) { static_cast<void>(attitude::mean_rotation(std::move(a0))); }
void call_233(std::span<const attitude::Rotation> a0, std::span<const double> a1) { static_cast<void>(attitude::mean_rotation(std::move(a0), std::move(a1))); }
void call_234(const Eigen::Matrix<double, 3, 3> & a0) { static_cast<void>(attitude::nearest_rotation(a0)); }
void call_235(std::span<const attitude::Rotation> a0, double a1) { static_cast<void>(attitude::cardinal_spline(std::move(a0), std::move(a1))); }
void call_236(std::span<const attitude::Rotation> a0, double a1, double a2) { static_cast<void>(attitude::cardinal_spline(std::move(a0), std::move(a1), std::move(a2))); }
void call_237(const std::array<attitude::Rotation, 4> & a0, double a1) { static_cast<void>(attitude::cubic_through(a0, std::move(a1))); }
void call_238(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::angle_between(a0, a1)); }
void call_239(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::shortest_rotation(a0, a1)); }
void call_240(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1, double a2) { static_cast<void>(attitude::great_circle_point(a0, a1, std::move(a2))); }
void call_241(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::basis_from_direction(a0)); }
void call_242(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::basis_from_directions(a0, a1)); }
void call_243() { static_cast<void>(attitude::version()); }
void call_244() { static_cast<void>(attitude::Transform()); }
void call_245(const Eigen::Matrix<double, 3, 3> & a0) { static_cast<void>(attitude::Transform::from_linear(a0)); }
void call_246(const Eigen::Matrix<double, 3, 3> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::Transform::from_linear(a0, a1)); }
void call_247(const Eigen::Matrix<double, 4, 4> & a0) { static_cast<void>(attitude::Transform::from_matrix(a0)); }
void call_248(const std::array<double, 16> & a0, attitude::MatrixOrder a1) { static_cast<void>(attitude::Transform::from_array(a0, std::move(a1))); }
void call_249(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::Transform::from_translation(a0)); }
void call_250(const attitude::Rotation & a0) { static_cast<void>(attitude::Transform::from_rotation(a0)); }
void call_251(const attitude::Rotation & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::Transform::from_rotation(a0, a1)); }
void call_252(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::Transform::from_scale(a0)); }
void call_253(const Eigen::Matrix<double, 3, 1> & a0, const attitude::Rotation & a1) { static_cast<void>(attitude::Transform::from_scale(a0, a1)); }
void call_254(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::Transform::from_reflection(a0)); }
void call_255(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::Transform::from_reflection(a0, a1)); }
void call_256(attitude::Axis a0, attitude::Axis a1, double a2) { static_cast<void>(attitude::Transform::from_shear(std::move(a0), std::move(a1), std::move(a2))); }
void call_257(attitude::Axis a0, double a1, double a2) { static_cast<void>(attitude::Transform::from_double_shear(std::move(a0), std::move(a1), std::move(a2))); }
void call_258(const attitude::Transform& self) { static_cast<void>(self.linear()); }
void call_259(const attitude::Transform& self) { static_cast<void>(self.translation()); }
void call_260(const attitude::Transform& self) { static_cast<void>(self.as_matrix()); }
void call_261(const attitude::Transform& self, attitude::MatrixOrder a0) { static_cast<void>(self.as_array(std::move(a0))); }
void call_262(const attitude::Transform& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.apply(a0)); }
void call_263(const attitude::Transform& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.apply_to_direction(a0)); }
void call_264(const attitude::Transform& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.apply_to_normal(a0)); }
void call_265(const attitude::Transform& self, const Eigen::Matrix<double, 3, -1> & a0) { static_cast<void>(self.apply_to_points(a0)); }
void call_266(const attitude::Transform& self, const Eigen::Matrix<double, 3, -1> & a0) { static_cast<void>(self.apply_to_directions(a0)); }
void call_267(const attitude::Transform& self, const Eigen::Matrix<double, 3, -1> & a0) { static_cast<void>(self.apply_to_normals(a0)); }
void call_268(const attitude::Transform& self) { static_cast<void>(self.is_rigid()); }
void call_269(const attitude::Transform& self, double a0) { static_cast<void>(self.is_rigid(std::move(a0))); }
void call_270(const attitude::Transform& self) { static_cast<void>(self.inverse()); }
void call_271(const attitude::Transform& self, int a0) { static_cast<void>(self.pow(std::move(a0))); }
void call_272(const attitude::Transform & a0, const attitude::Transform & a1) { static_cast<void>(operator*(a0, a1)); }
void call_273(const attitude::Transform & a0) { static_cast<void>(attitude::Decomposition::from_transform(a0)); }
void call_274(const attitude::Decomposition& self) { static_cast<void>(self.as_transform()); }
void call_275(const attitude::Transform & a0, const attitude::Transform & a1, double a2) { static_cast<void>(attitude::interpolate(a0, a1, std::move(a2))); }
void call_276(const std::array<attitude::Transform, 4> & a0, double a1) { static_cast<void>(attitude::cubic_through(a0, std::move(a1))); }
void call_277() { static_cast<void>(attitude::Displacement()); }
void call_278(const Eigen::Matrix<double, 3, 1> & a0, const attitude::Rotation & a1) { static_cast<void>(attitude::Displacement(a0, a1)); }
void call_279(const attitude::Transform & a0) { static_cast<void>(attitude::Displacement::from_transform(a0)); }
void call_280(const attitude::Transform & a0, double a1) { static_cast<void>(attitude::Displacement::from_transform(a0, std::move(a1))); }
void call_281(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1, const Eigen::Matrix<double, 3, 1> & a2) { static_cast<void>(attitude::Displacement::look_at(a0, a1, a2)); }
void call_282(const attitude::Displacement& self) { static_cast<void>(self.translation()); }
void call_283(const attitude::Displacement& self) { static_cast<void>(self.rotation()); }
void call_284(const attitude::Displacement& self) { static_cast<void>(self.as_transform()); }
void call_285(const attitude::Displacement& self) { static_cast<void>(self.as_matrix()); }
void call_286(const attitude::Displacement& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.apply(a0)); }
void call_287(const attitude::Displacement& self) { static_cast<void>(self.inverse()); }
void call_288(const attitude::Displacement & a0, const attitude::Displacement & a1) { static_cast<void>(operator*(a0, a1)); }
void call_289(const attitude::Displacement& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.first_translated(a0)); }
void call_290(const attitude::Displacement& self, const attitude::Rotation & a0) { static_cast<void>(self.first_rotated(a0)); }
void call_291(const attitude::Displacement& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.then_translated(a0)); }
void call_292(const attitude::Displacement& self, const attitude::Rotation & a0) { static_cast<void>(self.then_rotated(a0)); }
void call_293(const attitude::Displacement & a0, const attitude::Displacement & a1) { static_cast<void>(attitude::relative_displacement(a0, a1)); }
void call_294(std::span<const attitude::Displacement> a0) { static_cast<void>(attitude::chain(std::move(a0))); }
void call_295(const attitude::Displacement & a0, const attitude::Displacement & a1, double a2) { static_cast<void>(attitude::interpolate(a0, a1, std::move(a2))); }
void call_296(const Eigen::Matrix<double, -1, -1> & a0) { static_cast<void>(attitude::checked_inverse(a0)); }
void call_297(const Eigen::Matrix<double, -1, -1> & a0, int a1) { static_cast<void>(attitude::matrix_power(a0, std::move(a1))); }
void call_298(const Eigen::Matrix<double, 3, 3> & a0) { static_cast<void>(attitude::is_rotation(a0)); }
void call_299(const Eigen::Matrix<double, 3, 3> & a0, double a1) { static_cast<void>(attitude::is_rotation(a0, std::move(a1))); }
void call_300(const Eigen::Matrix<double, 3, 3> & a0) { static_cast<void>(attitude::is_isotropic(a0)); }
void call_301(const Eigen::Matrix<double, 3, 3> & a0, double a1) { static_cast<void>(attitude::is_isotropic(a0, std::move(a1))); }
void call_302(const Eigen::Matrix<double, 3, 3> & a0) { static_cast<void>(attitude::is_reflection(a0)); }
void call_303(const Eigen::Matrix<double, -1, -1> & a0) { static_cast<void>(attitude::draw_bars(a0)); }
void call_304(const Eigen::Matrix<double, 4, 4> & a0, const Eigen::Matrix<double, 3, -1> & a1) { static_cast<void>(attitude::project_points(a0, a1)); }
void call_305(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_movements(std::move(a0))); }
void call_306() { static_cast<void>(attitude::Observer()); }
void call_307(attitude::Observer& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.set_position(a0)); }
void call_308(attitude::Observer& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.look_at(a0)); }
void call_309(attitude::Observer& self, const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(self.look_at(a0, a1)); }
void call_310(attitude::Observer& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.translate(a0)); }
void call_311(attitude::Observer& self, const Eigen::Matrix<double, 3, 1> & a0, attitude::Mover a1) { static_cast<void>(self.translate(a0, std::move(a1))); }
void call_312(attitude::Observer& self, const attitude::Rotation & a0) { static_cast<void>(self.rotate(a0)); }
void call_313(attitude::Observer& self, const attitude::Rotation & a0, attitude::Mover a1) { static_cast<void>(self.rotate(a0, std::move(a1))); }
void call_314(attitude::Observer& self, std::basic_string_view<char> a0) { static_cast<void>(self.move(std::move(a0))); }
void call_315(const attitude::Observer& self) { static_cast<void>(self.position()); }
void call_316(const attitude::Observer& self) { static_cast<void>(self.world_from_observer()); }
void call_317(const attitude::Observer& self) { static_cast<void>(self.observer_from_world()); }
void call_318(const attitude::Observer& self) { static_cast<void>(self.as_matrix()); }
void call_319(const attitude::Observer& self) { static_cast<void>(self.as_maillot_matrix()); }
void call_320(std::filesystem::path a0) { static_cast<void>(attitude::Input(std::move(a0))); }
void call_321(std::filesystem::path a0, std::basic_string<char> a1) { static_cast<void>(attitude::Input(std::move(a0), std::move(a1))); }
void call_322(const std::basic_string<char> & a0) { static_cast<void>(attitude::Input(a0)); }
void call_323(const char * a0) { static_cast<void>(attitude::Input(std::move(a0))); }
void call_324(std::basic_string_view<char> a0) { static_cast<void>(attitude::Input::from_argument(std::move(a0))); }
void call_325() { static_cast<void>(attitude::profile_settings()); }
void call_326() { static_cast<void>(attitude::Profile()); }
void call_327(const std::basic_string<char> & a0) { static_cast<void>(attitude::Profile::find(a0)); }
void call_328(const std::filesystem::path & a0) { static_cast<void>(attitude::Profile::from_file(a0)); }
void call_329(std::basic_string_view<char> a0, const std::basic_string<char> & a1) { static_cast<void>(attitude::Profile::from_toml(std::move(a0), a1)); }
void call_330() { static_cast<void>(attitude::Profile::built_in()); }
void call_331(const attitude::Profile& self) { static_cast<void>(self.as_toml()); }
void call_332(const attitude::Profile& self, const std::filesystem::path & a0) { static_cast<void>(self.save(a0)); }
void call_333(const attitude::Profile& self, const std::filesystem::path & a0, bool a1) { static_cast<void>(self.save(a0, std::move(a1))); }
void call_334(attitude::Profile& self, const std::basic_string<char> & a0, const std::basic_string<char> & a1) { static_cast<void>(self.set(a0, a1)); }
void call_335(attitude::Profile& self, const std::map<std::basic_string<char>, std::basic_string<char>> & a0) { static_cast<void>(self.set(a0)); }
void call_336(attitude::Profile& self, const attitude::Instrument & a0) { static_cast<void>(self.set_instrument(a0)); }
void call_337(const attitude::Profile& self) { static_cast<void>(self.settings()); }
void call_338(const attitude::Profile& self, const std::basic_string<char> & a0) { static_cast<void>(self.get(a0)); }
void call_339(const attitude::Profile& self, const std::basic_string<char> & a0) { static_cast<void>(self.number(a0)); }
void call_340(const attitude::Profile& self, const std::basic_string<char> & a0) { static_cast<void>(self.list(a0)); }
void call_341(const attitude::Profile& self) { static_cast<void>(self.name()); }
void call_342(const attitude::Profile& self) { static_cast<void>(self.instrument()); }
void call_343(const attitude::Profile& self) { static_cast<void>(self.cleaning()); }
void call_344(const std::basic_string<char> & a0) { static_cast<void>(attitude::NamedInstrument::find(a0)); }
void call_345(std::basic_string<char> a0, const attitude::Instrument & a1) { static_cast<void>(attitude::NamedInstrument::of(std::move(a0), a1)); }
void call_346(const attitude::NamedInstrument& self, const attitude::Profile & a0) { static_cast<void>(self.on(a0)); }
void call_347(const attitude::NamedInstrument& self, const std::filesystem::path & a0) { static_cast<void>(self.save(a0)); }
void call_348(const attitude::NamedInstrument& self, const std::filesystem::path & a0, bool a1) { static_cast<void>(self.save(a0, std::move(a1))); }
void call_349(const attitude::OwnAngles& self) { static_cast<void>(self.width()); }
void call_350(attitude::Trust a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_351(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_trust(std::move(a0))); }
void call_352(const attitude::Reading& self) { static_cast<void>(self.as_options()); }
void call_353(attitude::Telemetry & a0, const attitude::OwnAngles & a1, const attitude::SelfCheckOptions & a2) { static_cast<void>(attitude::self_check(a0, a1, a2)); }
void call_354(attitude::Telemetry & a0, const attitude::OwnAngles & a1, const std::optional<attitude::Instrument> & a2) { static_cast<void>(attitude::quaternions_from_angles(a0, a1, a2)); }
void call_355(const attitude::Telemetry & a0, const attitude::OwnAngles & a1, const attitude::SelfCheckOptions & a2) { static_cast<void>(attitude::rank_readings(a0, a1, a2)); }
void call_356(const attitude::Dataset& self) { static_cast<void>(self.convention_checked()); }
void call_357(std::vector<attitude::Input> a0) { static_cast<void>(attitude::load(std::move(a0))); }
void call_358(std::vector<attitude::Input> a0, const attitude::LoadOptions & a1) { static_cast<void>(attitude::load(std::move(a0), a1)); }
void call_359(const attitude::Input & a0) { static_cast<void>(attitude::load(a0)); }
void call_360(const attitude::Input & a0, const attitude::LoadOptions & a1) { static_cast<void>(attitude::load(a0, a1)); }
void call_361(std::initializer_list<attitude::Input> a0) { static_cast<void>(attitude::load(std::move(a0))); }
void call_362(std::initializer_list<attitude::Input> a0, const attitude::LoadOptions & a1) { static_cast<void>(attitude::load(std::move(a0), a1)); }
void call_363(attitude::OutputFormat a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_364(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_output_format(std::move(a0))); }
void call_365(const std::filesystem::path & a0) { static_cast<void>(attitude::read_provenance(a0)); }
void call_366(const std::filesystem::path & a0, const std::vector<attitude::Input> & a1, bool a2) { static_cast<void>(attitude::check_output(a0, a1, std::move(a2))); }
void call_367(const attitude::Dataset & a0, const std::filesystem::path & a1) { static_cast<void>(attitude::write_product(a0, a1)); }
void call_368(const attitude::Dataset & a0, const std::filesystem::path & a1, const attitude::ProductOptions & a2) { static_cast<void>(attitude::write_product(a0, a1, a2)); }
void call_369(const attitude::Dataset & a0, const attitude::Input & a1, const std::filesystem::path & a2) { static_cast<void>(attitude::write_events(a0, a1, a2)); }
void call_370(const attitude::Dataset & a0, const attitude::Input & a1, const std::filesystem::path & a2, const attitude::EventOptions & a3) { static_cast<void>(attitude::write_events(a0, a1, a2, a3)); }
void call_371(const attitude::Dataset & a0, const attitude::Input & a1) { static_cast<void>(attitude::fit_alignment(a0, a1)); }
void call_372(const attitude::Dataset & a0, const attitude::Input & a1, const attitude::EventColumns & a2) { static_cast<void>(attitude::fit_alignment(a0, a1, a2)); }
void call_373(const attitude::Candidate& self) { static_cast<void>(self.as_options()); }
void call_374(const attitude::Input & a0) { static_cast<void>(attitude::inspect(a0)); }
void call_375(const attitude::Input & a0, const attitude::LoadOptions & a1) { static_cast<void>(attitude::inspect(a0, a1)); }
void call_376(const attitude::Input & a0, const attitude::LoadOptions & a1, const std::optional<attitude::KnownPointing> & a2) { static_cast<void>(attitude::inspect(a0, a1, a2)); }
void call_377(const std::filesystem::path & a0) { static_cast<void>(attitude::read_leap_seconds(a0)); }
void call_378() { static_cast<void>(attitude::default_leap_seconds()); }
void call_379(const attitude::LoadOptions & a0) { static_cast<void>(attitude::stated_clock(a0)); }
void call_380(const attitude::Samples & a0, const attitude::LoadOptions & a1) { static_cast<void>(attitude::load_samples(a0, a1)); }
void call_381(const attitude::GoodTimes& self) { static_cast<void>(self.exposure()); }
void call_382(const attitude::Dataset & a0, const attitude::Selection & a1) { static_cast<void>(attitude::select_times(a0, a1)); }
void call_383(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const std::filesystem::path & a2) { static_cast<void>(attitude::write_gtis(a0, a1, a2)); }
void call_384(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const std::filesystem::path & a2, bool a3) { static_cast<void>(attitude::write_gtis(a0, a1, a2, std::move(a3))); }
void call_385(const attitude::Dataset & a0, const attitude::DwellMap & a1, const attitude::GoodTimes & a2, const std::filesystem::path & a3) { static_cast<void>(attitude::write_dwell_map(a0, a1, a2, a3)); }
void call_386(const attitude::Dataset & a0, const attitude::DwellMap & a1, const attitude::GoodTimes & a2, const std::filesystem::path & a3, bool a4) { static_cast<void>(attitude::write_dwell_map(a0, a1, a2, a3, std::move(a4))); }
void call_387(const std::filesystem::path & a0) { static_cast<void>(attitude::hash_file(a0)); }
void call_388(const std::filesystem::path & a0) { static_cast<void>(attitude::verify_checksums(a0)); }
void call_389() { static_cast<void>(attitude::vector_targets()); }
void call_390() { static_cast<void>(attitude::default_vector_target()); }
void call_391(attitude::SolarSystemBody a0, const attitude::Clock & a1, std::span<const double> a2) { static_cast<void>(attitude::apparent_directions(std::move(a0), a1, std::move(a2))); }
void call_392(const attitude::Clock & a0, const attitude::Clock & a1) { static_cast<void>(attitude::ClockConverter(a0, a1)); }
void call_393(const attitude::ClockConverter& self) { static_cast<void>(self.is_identity()); }
void call_394(const attitude::ClockConverter& self, double a0) { static_cast<void>(self.operator()(std::move(a0))); }

int main() {}
