// Written by tests/released/make.py. It must compile and link with every later version.
// clang-format off
#include <attitude/aspect/angles.hpp>
#include <attitude/aspect/compare.hpp>
#include <attitude/aspect/correction.hpp>
#include <attitude/aspect/dwell.hpp>
#include <attitude/aspect/events.hpp>
#include <attitude/aspect/exposure.hpp>
#include <attitude/aspect/good_times.hpp>
#include <attitude/aspect/mean.hpp>
#include <attitude/aspect/quality.hpp>
#include <attitude/aspect/quantities.hpp>
#include <attitude/aspect/segments.hpp>
#include <attitude/aspect/stability.hpp>
#include <attitude/aspect/target.hpp>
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
#include <attitude/estimate/estimates.hpp>
#include <attitude/estimate/sensors.hpp>
#include <attitude/estimate/solve.hpp>
#include <attitude/geometry/decomposition.hpp>
#include <attitude/geometry/displacement.hpp>
#include <attitude/geometry/matrix.hpp>
#include <attitude/geometry/movement.hpp>
#include <attitude/geometry/observer.hpp>
#include <attitude/geometry/transform.hpp>
#include <attitude/io/compose.hpp>
#include <attitude/io/correction.hpp>
#include <attitude/io/event_file.hpp>
#include <attitude/io/exposure.hpp>
#include <attitude/io/input.hpp>
#include <attitude/io/inspect.hpp>
#include <attitude/io/instrument.hpp>
#include <attitude/io/kernel_body.hpp>
#include <attitude/io/leap_second_file.hpp>
#include <attitude/io/load.hpp>
#include <attitude/io/orbit_file.hpp>
#include <attitude/io/pointings.hpp>
#include <attitude/io/process.hpp>
#include <attitude/io/product.hpp>
#include <attitude/io/profile.hpp>
#include <attitude/io/quality.hpp>
#include <attitude/io/samples.hpp>
#include <attitude/io/selection.hpp>
#include <attitude/io/solve.hpp>
#include <attitude/io/stability.hpp>
#include <attitude/io/verify.hpp>
#include <attitude/io/with_orbit.hpp>
#include <attitude/orbit/earth.hpp>
#include <attitude/orbit/elements.hpp>
#include <attitude/orbit/orbit.hpp>
#include <attitude/series/compose.hpp>
#include <attitude/series/diagnostic.hpp>
#include <attitude/series/flags.hpp>
#include <attitude/series/reach.hpp>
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
static_assert(std::is_aggregate_v<attitude::Geodetic>);
static_assert(std::is_constructible_v<attitude::Geodetic>);
static_assert(std::is_constructible_v<attitude::Geodetic, const attitude::Geodetic&>);
static_assert(std::is_constructible_v<attitude::Geodetic, attitude::Geodetic&&>);
static_assert(std::is_assignable_v<attitude::Geodetic&, const attitude::Geodetic&>);
static_assert(std::is_assignable_v<attitude::Geodetic&, attitude::Geodetic&&>);
static_assert(std::is_constructible_v<attitude::EarthOrientation>);
static_assert(std::is_constructible_v<attitude::EarthOrientation, const attitude::EarthOrientation&>);
static_assert(std::is_constructible_v<attitude::EarthOrientation, attitude::EarthOrientation&&>);
static_assert(std::is_assignable_v<attitude::EarthOrientation&, const attitude::EarthOrientation&>);
static_assert(std::is_assignable_v<attitude::EarthOrientation&, attitude::EarthOrientation&&>);
static_assert(std::is_aggregate_v<attitude::EarthOrientation::Day>);
static_assert(std::is_constructible_v<attitude::EarthOrientation::Day>);
static_assert(std::is_constructible_v<attitude::EarthOrientation::Day, const attitude::EarthOrientation::Day&>);
static_assert(std::is_constructible_v<attitude::EarthOrientation::Day, attitude::EarthOrientation::Day&&>);
static_assert(std::is_assignable_v<attitude::EarthOrientation::Day&, const attitude::EarthOrientation::Day&>);
static_assert(std::is_assignable_v<attitude::EarthOrientation::Day&, attitude::EarthOrientation::Day&&>);
static_assert(std::is_constructible_v<attitude::GroundRegion, const attitude::GroundRegion&>);
static_assert(std::is_constructible_v<attitude::GroundRegion, attitude::GroundRegion&&>);
static_assert(std::is_assignable_v<attitude::GroundRegion&, const attitude::GroundRegion&>);
static_assert(std::is_assignable_v<attitude::GroundRegion&, attitude::GroundRegion&&>);
static_assert(std::is_aggregate_v<attitude::GroundRegion::Corner>);
static_assert(std::is_constructible_v<attitude::GroundRegion::Corner>);
static_assert(std::is_constructible_v<attitude::GroundRegion::Corner, const attitude::GroundRegion::Corner&>);
static_assert(std::is_constructible_v<attitude::GroundRegion::Corner, attitude::GroundRegion::Corner&&>);
static_assert(std::is_assignable_v<attitude::GroundRegion::Corner&, const attitude::GroundRegion::Corner&>);
static_assert(std::is_assignable_v<attitude::GroundRegion::Corner&, attitude::GroundRegion::Corner&&>);
static_assert(std::is_aggregate_v<attitude::OrbitState>);
static_assert(std::is_constructible_v<attitude::OrbitState>);
static_assert(std::is_constructible_v<attitude::OrbitState, const attitude::OrbitState&>);
static_assert(std::is_constructible_v<attitude::OrbitState, attitude::OrbitState&&>);
static_assert(std::is_assignable_v<attitude::OrbitState&, const attitude::OrbitState&>);
static_assert(std::is_assignable_v<attitude::OrbitState&, attitude::OrbitState&&>);
static_assert(std::is_constructible_v<attitude::ElementSet, const attitude::ElementSet&>);
static_assert(std::is_constructible_v<attitude::ElementSet, attitude::ElementSet&&>);
static_assert(std::is_assignable_v<attitude::ElementSet&, const attitude::ElementSet&>);
static_assert(std::is_assignable_v<attitude::ElementSet&, attitude::ElementSet&&>);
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
static_assert(std::is_aggregate_v<attitude::Diagnostic>);
static_assert(std::is_constructible_v<attitude::Diagnostic>);
static_assert(std::is_constructible_v<attitude::Diagnostic, const attitude::Diagnostic&>);
static_assert(std::is_constructible_v<attitude::Diagnostic, attitude::Diagnostic&&>);
static_assert(std::is_assignable_v<attitude::Diagnostic&, const attitude::Diagnostic&>);
static_assert(std::is_assignable_v<attitude::Diagnostic&, attitude::Diagnostic&&>);
static_assert(std::is_aggregate_v<attitude::Diagnostic::Cure>);
static_assert(std::is_constructible_v<attitude::Diagnostic::Cure>);
static_assert(std::is_constructible_v<attitude::Diagnostic::Cure, const attitude::Diagnostic::Cure&>);
static_assert(std::is_constructible_v<attitude::Diagnostic::Cure, attitude::Diagnostic::Cure&&>);
static_assert(std::is_assignable_v<attitude::Diagnostic::Cure&, const attitude::Diagnostic::Cure&>);
static_assert(std::is_assignable_v<attitude::Diagnostic::Cure&, attitude::Diagnostic::Cure&&>);
static_assert(std::is_aggregate_v<attitude::OrbitRows>);
static_assert(std::is_constructible_v<attitude::OrbitRows>);
static_assert(std::is_constructible_v<attitude::OrbitRows, const attitude::OrbitRows&>);
static_assert(std::is_constructible_v<attitude::OrbitRows, attitude::OrbitRows&&>);
static_assert(std::is_assignable_v<attitude::OrbitRows&, const attitude::OrbitRows&>);
static_assert(std::is_assignable_v<attitude::OrbitRows&, attitude::OrbitRows&&>);
static_assert(std::is_constructible_v<attitude::Orbit, const attitude::Orbit&>);
static_assert(std::is_constructible_v<attitude::Orbit, attitude::Orbit&&>);
static_assert(std::is_assignable_v<attitude::Orbit&, const attitude::Orbit&>);
static_assert(std::is_assignable_v<attitude::Orbit&, attitude::Orbit&&>);
static_assert(std::is_aggregate_v<attitude::FlagInfo>);
static_assert(std::is_constructible_v<attitude::FlagInfo>);
static_assert(std::is_constructible_v<attitude::FlagInfo, const attitude::FlagInfo&>);
static_assert(std::is_constructible_v<attitude::FlagInfo, attitude::FlagInfo&&>);
static_assert(std::is_assignable_v<attitude::FlagInfo&, const attitude::FlagInfo&>);
static_assert(std::is_assignable_v<attitude::FlagInfo&, attitude::FlagInfo&&>);
static_assert(std::is_aggregate_v<attitude::QuaternionConvention>);
static_assert(std::is_constructible_v<attitude::QuaternionConvention>);
static_assert(std::is_constructible_v<attitude::QuaternionConvention, const attitude::QuaternionConvention&>);
static_assert(std::is_constructible_v<attitude::QuaternionConvention, attitude::QuaternionConvention&&>);
static_assert(std::is_assignable_v<attitude::QuaternionConvention&, const attitude::QuaternionConvention&>);
static_assert(std::is_assignable_v<attitude::QuaternionConvention&, attitude::QuaternionConvention&&>);
static_assert(std::is_aggregate_v<attitude::SourceFacts>);
static_assert(std::is_constructible_v<attitude::SourceFacts>);
static_assert(std::is_constructible_v<attitude::SourceFacts, const attitude::SourceFacts&>);
static_assert(std::is_constructible_v<attitude::SourceFacts, attitude::SourceFacts&&>);
static_assert(std::is_assignable_v<attitude::SourceFacts&, const attitude::SourceFacts&>);
static_assert(std::is_assignable_v<attitude::SourceFacts&, attitude::SourceFacts&&>);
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
static_assert(std::is_constructible_v<attitude::Frame>);
static_assert(std::is_constructible_v<attitude::Frame, const attitude::Frame&>);
static_assert(std::is_constructible_v<attitude::Frame, attitude::Frame&&>);
static_assert(std::is_constructible_v<attitude::Frame, const char*>);
static_assert(std::is_constructible_v<attitude::Frame, std::string>);
static_assert(std::is_assignable_v<attitude::Frame&, const attitude::Frame&>);
static_assert(std::is_assignable_v<attitude::Frame&, attitude::Frame&&>);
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
static_assert(std::is_aggregate_v<attitude::LostTurn>);
static_assert(std::is_constructible_v<attitude::LostTurn>);
static_assert(std::is_constructible_v<attitude::LostTurn, const attitude::LostTurn&>);
static_assert(std::is_constructible_v<attitude::LostTurn, attitude::LostTurn&&>);
static_assert(std::is_assignable_v<attitude::LostTurn&, const attitude::LostTurn&>);
static_assert(std::is_assignable_v<attitude::LostTurn&, attitude::LostTurn&&>);
static_assert(std::is_aggregate_v<attitude::SlerpLoss>);
static_assert(std::is_constructible_v<attitude::SlerpLoss>);
static_assert(std::is_constructible_v<attitude::SlerpLoss, const attitude::SlerpLoss&>);
static_assert(std::is_constructible_v<attitude::SlerpLoss, attitude::SlerpLoss&&>);
static_assert(std::is_assignable_v<attitude::SlerpLoss&, const attitude::SlerpLoss&>);
static_assert(std::is_assignable_v<attitude::SlerpLoss&, attitude::SlerpLoss&&>);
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
static_assert(std::is_aggregate_v<attitude::Offsets>);
static_assert(std::is_constructible_v<attitude::Offsets>);
static_assert(std::is_constructible_v<attitude::Offsets, const attitude::Offsets&>);
static_assert(std::is_constructible_v<attitude::Offsets, attitude::Offsets&&>);
static_assert(std::is_assignable_v<attitude::Offsets&, const attitude::Offsets&>);
static_assert(std::is_assignable_v<attitude::Offsets&, attitude::Offsets&&>);
static_assert(std::is_aggregate_v<attitude::FollowOptions>);
static_assert(std::is_constructible_v<attitude::FollowOptions>);
static_assert(std::is_constructible_v<attitude::FollowOptions, const attitude::FollowOptions&>);
static_assert(std::is_constructible_v<attitude::FollowOptions, attitude::FollowOptions&&>);
static_assert(std::is_assignable_v<attitude::FollowOptions&, const attitude::FollowOptions&>);
static_assert(std::is_assignable_v<attitude::FollowOptions&, attitude::FollowOptions&&>);
static_assert(std::is_aggregate_v<attitude::SourceFit>);
static_assert(std::is_constructible_v<attitude::SourceFit>);
static_assert(std::is_constructible_v<attitude::SourceFit, const attitude::SourceFit&>);
static_assert(std::is_constructible_v<attitude::SourceFit, attitude::SourceFit&&>);
static_assert(std::is_assignable_v<attitude::SourceFit&, const attitude::SourceFit&>);
static_assert(std::is_assignable_v<attitude::SourceFit&, attitude::SourceFit&&>);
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
static_assert(std::is_constructible_v<attitude::Target, const attitude::Target&>);
static_assert(std::is_constructible_v<attitude::Target, attitude::Target&&>);
static_assert(std::is_assignable_v<attitude::Target&, const attitude::Target&>);
static_assert(std::is_assignable_v<attitude::Target&, attitude::Target&&>);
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
static_assert(std::is_aggregate_v<attitude::Livetime>);
static_assert(std::is_constructible_v<attitude::Livetime>);
static_assert(std::is_constructible_v<attitude::Livetime, const attitude::Livetime&>);
static_assert(std::is_constructible_v<attitude::Livetime, attitude::Livetime&&>);
static_assert(std::is_assignable_v<attitude::Livetime&, const attitude::Livetime&>);
static_assert(std::is_assignable_v<attitude::Livetime&, attitude::Livetime&&>);
static_assert(std::is_aggregate_v<attitude::Livetime::Row>);
static_assert(std::is_constructible_v<attitude::Livetime::Row>);
static_assert(std::is_constructible_v<attitude::Livetime::Row, const attitude::Livetime::Row&>);
static_assert(std::is_constructible_v<attitude::Livetime::Row, attitude::Livetime::Row&&>);
static_assert(std::is_assignable_v<attitude::Livetime::Row&, const attitude::Livetime::Row&>);
static_assert(std::is_assignable_v<attitude::Livetime::Row&, attitude::Livetime::Row&&>);
static_assert(std::is_aggregate_v<attitude::OffAxisOptions>);
static_assert(std::is_constructible_v<attitude::OffAxisOptions>);
static_assert(std::is_constructible_v<attitude::OffAxisOptions, const attitude::OffAxisOptions&>);
static_assert(std::is_constructible_v<attitude::OffAxisOptions, attitude::OffAxisOptions&&>);
static_assert(std::is_assignable_v<attitude::OffAxisOptions&, const attitude::OffAxisOptions&>);
static_assert(std::is_assignable_v<attitude::OffAxisOptions&, attitude::OffAxisOptions&&>);
static_assert(std::is_aggregate_v<attitude::OffAxisExposure>);
static_assert(std::is_constructible_v<attitude::OffAxisExposure>);
static_assert(std::is_constructible_v<attitude::OffAxisExposure, const attitude::OffAxisExposure&>);
static_assert(std::is_constructible_v<attitude::OffAxisExposure, attitude::OffAxisExposure&&>);
static_assert(std::is_assignable_v<attitude::OffAxisExposure&, const attitude::OffAxisExposure&>);
static_assert(std::is_assignable_v<attitude::OffAxisExposure&, attitude::OffAxisExposure&&>);
static_assert(std::is_aggregate_v<attitude::ExposureMapOptions>);
static_assert(std::is_constructible_v<attitude::ExposureMapOptions>);
static_assert(std::is_constructible_v<attitude::ExposureMapOptions, const attitude::ExposureMapOptions&>);
static_assert(std::is_constructible_v<attitude::ExposureMapOptions, attitude::ExposureMapOptions&&>);
static_assert(std::is_assignable_v<attitude::ExposureMapOptions&, const attitude::ExposureMapOptions&>);
static_assert(std::is_assignable_v<attitude::ExposureMapOptions&, attitude::ExposureMapOptions&&>);
static_assert(std::is_aggregate_v<attitude::ExposureMap>);
static_assert(std::is_constructible_v<attitude::ExposureMap>);
static_assert(std::is_constructible_v<attitude::ExposureMap, const attitude::ExposureMap&>);
static_assert(std::is_constructible_v<attitude::ExposureMap, attitude::ExposureMap&&>);
static_assert(std::is_assignable_v<attitude::ExposureMap&, const attitude::ExposureMap&>);
static_assert(std::is_assignable_v<attitude::ExposureMap&, attitude::ExposureMap&&>);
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
static_assert(std::is_aggregate_v<attitude::Quality>);
static_assert(std::is_constructible_v<attitude::Quality>);
static_assert(std::is_constructible_v<attitude::Quality, const attitude::Quality&>);
static_assert(std::is_constructible_v<attitude::Quality, attitude::Quality&&>);
static_assert(std::is_assignable_v<attitude::Quality&, const attitude::Quality&>);
static_assert(std::is_assignable_v<attitude::Quality&, attitude::Quality&&>);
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
static_assert(std::is_aggregate_v<attitude::Estimates>);
static_assert(std::is_constructible_v<attitude::Estimates>);
static_assert(std::is_constructible_v<attitude::Estimates, const attitude::Estimates&>);
static_assert(std::is_constructible_v<attitude::Estimates, attitude::Estimates&&>);
static_assert(std::is_assignable_v<attitude::Estimates&, const attitude::Estimates&>);
static_assert(std::is_assignable_v<attitude::Estimates&, attitude::Estimates&&>);
static_assert(std::is_aggregate_v<attitude::Estimates::Arc>);
static_assert(std::is_constructible_v<attitude::Estimates::Arc>);
static_assert(std::is_constructible_v<attitude::Estimates::Arc, const attitude::Estimates::Arc&>);
static_assert(std::is_constructible_v<attitude::Estimates::Arc, attitude::Estimates::Arc&&>);
static_assert(std::is_assignable_v<attitude::Estimates::Arc&, const attitude::Estimates::Arc&>);
static_assert(std::is_assignable_v<attitude::Estimates::Arc&, attitude::Estimates::Arc&&>);
static_assert(std::is_aggregate_v<attitude::QuantityInputs>);
static_assert(std::is_constructible_v<attitude::QuantityInputs>);
static_assert(std::is_constructible_v<attitude::QuantityInputs, const attitude::QuantityInputs&>);
static_assert(std::is_constructible_v<attitude::QuantityInputs, attitude::QuantityInputs&&>);
static_assert(std::is_assignable_v<attitude::QuantityInputs&, const attitude::QuantityInputs&>);
static_assert(std::is_assignable_v<attitude::QuantityInputs&, attitude::QuantityInputs&&>);
static_assert(std::is_aggregate_v<attitude::Quantity>);
static_assert(std::is_constructible_v<attitude::Quantity>);
static_assert(std::is_constructible_v<attitude::Quantity, const attitude::Quantity&>);
static_assert(std::is_constructible_v<attitude::Quantity, attitude::Quantity&&>);
static_assert(std::is_assignable_v<attitude::Quantity&, const attitude::Quantity&>);
static_assert(std::is_assignable_v<attitude::Quantity&, attitude::Quantity&&>);
static_assert(std::is_aggregate_v<attitude::Quantity::Limit>);
static_assert(std::is_constructible_v<attitude::Quantity::Limit>);
static_assert(std::is_constructible_v<attitude::Quantity::Limit, const attitude::Quantity::Limit&>);
static_assert(std::is_constructible_v<attitude::Quantity::Limit, attitude::Quantity::Limit&&>);
static_assert(std::is_assignable_v<attitude::Quantity::Limit&, const attitude::Quantity::Limit&>);
static_assert(std::is_assignable_v<attitude::Quantity::Limit&, attitude::Quantity::Limit&&>);
static_assert(std::is_aggregate_v<attitude::StabilityOptions>);
static_assert(std::is_constructible_v<attitude::StabilityOptions>);
static_assert(std::is_constructible_v<attitude::StabilityOptions, const attitude::StabilityOptions&>);
static_assert(std::is_constructible_v<attitude::StabilityOptions, attitude::StabilityOptions&&>);
static_assert(std::is_assignable_v<attitude::StabilityOptions&, const attitude::StabilityOptions&>);
static_assert(std::is_assignable_v<attitude::StabilityOptions&, attitude::StabilityOptions&&>);
static_assert(std::is_aggregate_v<attitude::ErrorSizes>);
static_assert(std::is_constructible_v<attitude::ErrorSizes>);
static_assert(std::is_constructible_v<attitude::ErrorSizes, const attitude::ErrorSizes&>);
static_assert(std::is_constructible_v<attitude::ErrorSizes, attitude::ErrorSizes&&>);
static_assert(std::is_assignable_v<attitude::ErrorSizes&, const attitude::ErrorSizes&>);
static_assert(std::is_assignable_v<attitude::ErrorSizes&, attitude::ErrorSizes&&>);
static_assert(std::is_aggregate_v<attitude::WindowErrors>);
static_assert(std::is_constructible_v<attitude::WindowErrors>);
static_assert(std::is_constructible_v<attitude::WindowErrors, const attitude::WindowErrors&>);
static_assert(std::is_constructible_v<attitude::WindowErrors, attitude::WindowErrors&&>);
static_assert(std::is_assignable_v<attitude::WindowErrors&, const attitude::WindowErrors&>);
static_assert(std::is_assignable_v<attitude::WindowErrors&, attitude::WindowErrors&&>);
static_assert(std::is_aggregate_v<attitude::JitterSpectrum>);
static_assert(std::is_constructible_v<attitude::JitterSpectrum>);
static_assert(std::is_constructible_v<attitude::JitterSpectrum, const attitude::JitterSpectrum&>);
static_assert(std::is_constructible_v<attitude::JitterSpectrum, attitude::JitterSpectrum&&>);
static_assert(std::is_assignable_v<attitude::JitterSpectrum&, const attitude::JitterSpectrum&>);
static_assert(std::is_assignable_v<attitude::JitterSpectrum&, attitude::JitterSpectrum&&>);
static_assert(std::is_aggregate_v<attitude::Stability>);
static_assert(std::is_constructible_v<attitude::Stability>);
static_assert(std::is_constructible_v<attitude::Stability, const attitude::Stability&>);
static_assert(std::is_constructible_v<attitude::Stability, attitude::Stability&&>);
static_assert(std::is_assignable_v<attitude::Stability&, const attitude::Stability&>);
static_assert(std::is_assignable_v<attitude::Stability&, attitude::Stability&&>);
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
static_assert(std::is_aggregate_v<attitude::RotationFit>);
static_assert(std::is_constructible_v<attitude::RotationFit>);
static_assert(std::is_constructible_v<attitude::RotationFit, const attitude::RotationFit&>);
static_assert(std::is_constructible_v<attitude::RotationFit, attitude::RotationFit&&>);
static_assert(std::is_assignable_v<attitude::RotationFit&, const attitude::RotationFit&>);
static_assert(std::is_assignable_v<attitude::RotationFit&, attitude::RotationFit&&>);
static_assert(std::is_aggregate_v<attitude::Gyro>);
static_assert(std::is_constructible_v<attitude::Gyro>);
static_assert(std::is_constructible_v<attitude::Gyro, const attitude::Gyro&>);
static_assert(std::is_constructible_v<attitude::Gyro, attitude::Gyro&&>);
static_assert(std::is_assignable_v<attitude::Gyro&, const attitude::Gyro&>);
static_assert(std::is_assignable_v<attitude::Gyro&, attitude::Gyro&&>);
static_assert(std::is_aggregate_v<attitude::Tracker>);
static_assert(std::is_constructible_v<attitude::Tracker>);
static_assert(std::is_constructible_v<attitude::Tracker, const attitude::Tracker&>);
static_assert(std::is_constructible_v<attitude::Tracker, attitude::Tracker&&>);
static_assert(std::is_assignable_v<attitude::Tracker&, const attitude::Tracker&>);
static_assert(std::is_assignable_v<attitude::Tracker&, attitude::Tracker&&>);
static_assert(std::is_aggregate_v<attitude::DirectionSensor>);
static_assert(std::is_constructible_v<attitude::DirectionSensor>);
static_assert(std::is_constructible_v<attitude::DirectionSensor, const attitude::DirectionSensor&>);
static_assert(std::is_constructible_v<attitude::DirectionSensor, attitude::DirectionSensor&&>);
static_assert(std::is_assignable_v<attitude::DirectionSensor&, const attitude::DirectionSensor&>);
static_assert(std::is_assignable_v<attitude::DirectionSensor&, attitude::DirectionSensor&&>);
static_assert(std::is_aggregate_v<attitude::Sensors>);
static_assert(std::is_constructible_v<attitude::Sensors>);
static_assert(std::is_constructible_v<attitude::Sensors, const attitude::Sensors&>);
static_assert(std::is_constructible_v<attitude::Sensors, attitude::Sensors&&>);
static_assert(std::is_assignable_v<attitude::Sensors&, const attitude::Sensors&>);
static_assert(std::is_assignable_v<attitude::Sensors&, attitude::Sensors&&>);
static_assert(std::is_aggregate_v<attitude::SolveOptions>);
static_assert(std::is_constructible_v<attitude::SolveOptions>);
static_assert(std::is_constructible_v<attitude::SolveOptions, const attitude::SolveOptions&>);
static_assert(std::is_constructible_v<attitude::SolveOptions, attitude::SolveOptions&&>);
static_assert(std::is_assignable_v<attitude::SolveOptions&, const attitude::SolveOptions&>);
static_assert(std::is_assignable_v<attitude::SolveOptions&, attitude::SolveOptions&&>);
static_assert(std::is_aggregate_v<attitude::SensorReport>);
static_assert(std::is_constructible_v<attitude::SensorReport>);
static_assert(std::is_constructible_v<attitude::SensorReport, const attitude::SensorReport&>);
static_assert(std::is_constructible_v<attitude::SensorReport, attitude::SensorReport&&>);
static_assert(std::is_assignable_v<attitude::SensorReport&, const attitude::SensorReport&>);
static_assert(std::is_assignable_v<attitude::SensorReport&, attitude::SensorReport&&>);
static_assert(std::is_aggregate_v<attitude::GyroReport>);
static_assert(std::is_constructible_v<attitude::GyroReport>);
static_assert(std::is_constructible_v<attitude::GyroReport, const attitude::GyroReport&>);
static_assert(std::is_constructible_v<attitude::GyroReport, attitude::GyroReport&&>);
static_assert(std::is_assignable_v<attitude::GyroReport&, const attitude::GyroReport&>);
static_assert(std::is_assignable_v<attitude::GyroReport&, attitude::GyroReport&&>);
static_assert(std::is_aggregate_v<attitude::SolveReport>);
static_assert(std::is_constructible_v<attitude::SolveReport>);
static_assert(std::is_constructible_v<attitude::SolveReport, const attitude::SolveReport&>);
static_assert(std::is_constructible_v<attitude::SolveReport, attitude::SolveReport&&>);
static_assert(std::is_assignable_v<attitude::SolveReport&, const attitude::SolveReport&>);
static_assert(std::is_assignable_v<attitude::SolveReport&, attitude::SolveReport&&>);
static_assert(std::is_aggregate_v<attitude::Solution>);
static_assert(std::is_constructible_v<attitude::Solution>);
static_assert(std::is_constructible_v<attitude::Solution, const attitude::Solution&>);
static_assert(std::is_constructible_v<attitude::Solution, attitude::Solution&&>);
static_assert(std::is_assignable_v<attitude::Solution&, const attitude::Solution&>);
static_assert(std::is_assignable_v<attitude::Solution&, attitude::Solution&&>);
static_assert(std::is_aggregate_v<attitude::FitChoice>);
static_assert(std::is_constructible_v<attitude::FitChoice>);
static_assert(std::is_constructible_v<attitude::FitChoice, const attitude::FitChoice&>);
static_assert(std::is_constructible_v<attitude::FitChoice, attitude::FitChoice&&>);
static_assert(std::is_assignable_v<attitude::FitChoice&, const attitude::FitChoice&>);
static_assert(std::is_assignable_v<attitude::FitChoice&, attitude::FitChoice&&>);
static_assert(std::is_aggregate_v<attitude::FittedValue>);
static_assert(std::is_constructible_v<attitude::FittedValue>);
static_assert(std::is_constructible_v<attitude::FittedValue, const attitude::FittedValue&>);
static_assert(std::is_constructible_v<attitude::FittedValue, attitude::FittedValue&&>);
static_assert(std::is_assignable_v<attitude::FittedValue&, const attitude::FittedValue&>);
static_assert(std::is_assignable_v<attitude::FittedValue&, attitude::FittedValue&&>);
static_assert(std::is_aggregate_v<attitude::SensorFit>);
static_assert(std::is_constructible_v<attitude::SensorFit>);
static_assert(std::is_constructible_v<attitude::SensorFit, const attitude::SensorFit&>);
static_assert(std::is_constructible_v<attitude::SensorFit, attitude::SensorFit&&>);
static_assert(std::is_assignable_v<attitude::SensorFit&, const attitude::SensorFit&>);
static_assert(std::is_assignable_v<attitude::SensorFit&, attitude::SensorFit&&>);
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
static_assert(std::is_aggregate_v<attitude::PolarDecomposition>);
static_assert(std::is_constructible_v<attitude::PolarDecomposition>);
static_assert(std::is_constructible_v<attitude::PolarDecomposition, const attitude::PolarDecomposition&>);
static_assert(std::is_constructible_v<attitude::PolarDecomposition, attitude::PolarDecomposition&&>);
static_assert(std::is_assignable_v<attitude::PolarDecomposition&, const attitude::PolarDecomposition&>);
static_assert(std::is_assignable_v<attitude::PolarDecomposition&, attitude::PolarDecomposition&&>);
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
static_assert(std::is_aggregate_v<attitude::OrbitFile>);
static_assert(std::is_constructible_v<attitude::OrbitFile>);
static_assert(std::is_constructible_v<attitude::OrbitFile, const attitude::OrbitFile&>);
static_assert(std::is_constructible_v<attitude::OrbitFile, attitude::OrbitFile&&>);
static_assert(std::is_assignable_v<attitude::OrbitFile&, const attitude::OrbitFile&>);
static_assert(std::is_assignable_v<attitude::OrbitFile&, attitude::OrbitFile&&>);
static_assert(std::is_aggregate_v<attitude::OrbitOptions>);
static_assert(std::is_constructible_v<attitude::OrbitOptions>);
static_assert(std::is_constructible_v<attitude::OrbitOptions, const attitude::OrbitOptions&>);
static_assert(std::is_constructible_v<attitude::OrbitOptions, attitude::OrbitOptions&&>);
static_assert(std::is_assignable_v<attitude::OrbitOptions&, const attitude::OrbitOptions&>);
static_assert(std::is_assignable_v<attitude::OrbitOptions&, attitude::OrbitOptions&&>);
static_assert(std::is_aggregate_v<attitude::LoadedOrbit>);
static_assert(std::is_constructible_v<attitude::LoadedOrbit, const attitude::LoadedOrbit&>);
static_assert(std::is_constructible_v<attitude::LoadedOrbit, attitude::LoadedOrbit&&>);
static_assert(std::is_assignable_v<attitude::LoadedOrbit&, const attitude::LoadedOrbit&>);
static_assert(std::is_assignable_v<attitude::LoadedOrbit&, attitude::LoadedOrbit&&>);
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
static_assert(std::is_aggregate_v<attitude::KernelFile>);
static_assert(std::is_constructible_v<attitude::KernelFile>);
static_assert(std::is_constructible_v<attitude::KernelFile, const attitude::KernelFile&>);
static_assert(std::is_constructible_v<attitude::KernelFile, attitude::KernelFile&&>);
static_assert(std::is_assignable_v<attitude::KernelFile&, const attitude::KernelFile&>);
static_assert(std::is_assignable_v<attitude::KernelFile&, attitude::KernelFile&&>);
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
static_assert(std::is_aggregate_v<attitude::Correction>);
static_assert(std::is_constructible_v<attitude::Correction>);
static_assert(std::is_constructible_v<attitude::Correction, const attitude::Correction&>);
static_assert(std::is_constructible_v<attitude::Correction, attitude::Correction&&>);
static_assert(std::is_assignable_v<attitude::Correction&, const attitude::Correction&>);
static_assert(std::is_assignable_v<attitude::Correction&, attitude::Correction&&>);
static_assert(std::is_aggregate_v<attitude::OffsetColumns>);
static_assert(std::is_constructible_v<attitude::OffsetColumns>);
static_assert(std::is_constructible_v<attitude::OffsetColumns, const attitude::OffsetColumns&>);
static_assert(std::is_constructible_v<attitude::OffsetColumns, attitude::OffsetColumns&&>);
static_assert(std::is_assignable_v<attitude::OffsetColumns&, const attitude::OffsetColumns&>);
static_assert(std::is_assignable_v<attitude::OffsetColumns&, attitude::OffsetColumns&&>);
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
static_assert(std::is_aggregate_v<attitude::ExposureRequest>);
static_assert(std::is_constructible_v<attitude::ExposureRequest>);
static_assert(std::is_constructible_v<attitude::ExposureRequest, const attitude::ExposureRequest&>);
static_assert(std::is_constructible_v<attitude::ExposureRequest, attitude::ExposureRequest&&>);
static_assert(std::is_assignable_v<attitude::ExposureRequest&, const attitude::ExposureRequest&>);
static_assert(std::is_assignable_v<attitude::ExposureRequest&, attitude::ExposureRequest&&>);
static_assert(std::is_aggregate_v<attitude::InstrumentExposure>);
static_assert(std::is_constructible_v<attitude::InstrumentExposure>);
static_assert(std::is_constructible_v<attitude::InstrumentExposure, const attitude::InstrumentExposure&>);
static_assert(std::is_constructible_v<attitude::InstrumentExposure, attitude::InstrumentExposure&&>);
static_assert(std::is_assignable_v<attitude::InstrumentExposure&, const attitude::InstrumentExposure&>);
static_assert(std::is_assignable_v<attitude::InstrumentExposure&, attitude::InstrumentExposure&&>);
static_assert(std::is_aggregate_v<attitude::Exposure>);
static_assert(std::is_constructible_v<attitude::Exposure>);
static_assert(std::is_constructible_v<attitude::Exposure, const attitude::Exposure&>);
static_assert(std::is_constructible_v<attitude::Exposure, attitude::Exposure&&>);
static_assert(std::is_assignable_v<attitude::Exposure&, const attitude::Exposure&>);
static_assert(std::is_assignable_v<attitude::Exposure&, attitude::Exposure&&>);
static_assert(std::is_aggregate_v<attitude::KernelBody>);
static_assert(std::is_constructible_v<attitude::KernelBody>);
static_assert(std::is_constructible_v<attitude::KernelBody, const attitude::KernelBody&>);
static_assert(std::is_constructible_v<attitude::KernelBody, attitude::KernelBody&&>);
static_assert(std::is_assignable_v<attitude::KernelBody&, const attitude::KernelBody&>);
static_assert(std::is_assignable_v<attitude::KernelBody&, attitude::KernelBody&&>);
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
static_assert(std::is_aggregate_v<attitude::ProcessReport>);
static_assert(std::is_constructible_v<attitude::ProcessReport>);
static_assert(std::is_constructible_v<attitude::ProcessReport, const attitude::ProcessReport&>);
static_assert(std::is_constructible_v<attitude::ProcessReport, attitude::ProcessReport&&>);
static_assert(std::is_assignable_v<attitude::ProcessReport&, const attitude::ProcessReport&>);
static_assert(std::is_assignable_v<attitude::ProcessReport&, attitude::ProcessReport&&>);
static_assert(std::is_aggregate_v<attitude::Samples>);
static_assert(std::is_constructible_v<attitude::Samples>);
static_assert(std::is_constructible_v<attitude::Samples, const attitude::Samples&>);
static_assert(std::is_constructible_v<attitude::Samples, attitude::Samples&&>);
static_assert(std::is_assignable_v<attitude::Samples&, const attitude::Samples&>);
static_assert(std::is_assignable_v<attitude::Samples&, attitude::Samples&&>);
static_assert(std::is_aggregate_v<attitude::SolveRequest>);
static_assert(std::is_constructible_v<attitude::SolveRequest>);
static_assert(std::is_constructible_v<attitude::SolveRequest, const attitude::SolveRequest&>);
static_assert(std::is_constructible_v<attitude::SolveRequest, attitude::SolveRequest&&>);
static_assert(std::is_assignable_v<attitude::SolveRequest&, const attitude::SolveRequest&>);
static_assert(std::is_assignable_v<attitude::SolveRequest&, attitude::SolveRequest&&>);
static_assert(std::is_aggregate_v<attitude::SolvedDataset>);
static_assert(std::is_constructible_v<attitude::SolvedDataset, const attitude::SolvedDataset&>);
static_assert(std::is_constructible_v<attitude::SolvedDataset, attitude::SolvedDataset&&>);
static_assert(std::is_assignable_v<attitude::SolvedDataset&, const attitude::SolvedDataset&>);
static_assert(std::is_assignable_v<attitude::SolvedDataset&, attitude::SolvedDataset&&>);
static_assert(std::is_aggregate_v<attitude::RowRange>);
static_assert(std::is_constructible_v<attitude::RowRange>);
static_assert(std::is_constructible_v<attitude::RowRange, const attitude::RowRange&>);
static_assert(std::is_constructible_v<attitude::RowRange, attitude::RowRange&&>);
static_assert(std::is_assignable_v<attitude::RowRange&, const attitude::RowRange&>);
static_assert(std::is_assignable_v<attitude::RowRange&, attitude::RowRange&&>);
static_assert(std::is_constructible_v<attitude::Reach>);
static_assert(std::is_constructible_v<attitude::Reach, const attitude::Reach&>);
static_assert(std::is_constructible_v<attitude::Reach, attitude::Reach&&>);
static_assert(std::is_assignable_v<attitude::Reach&, const attitude::Reach&>);
static_assert(std::is_assignable_v<attitude::Reach&, attitude::Reach&&>);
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
void call_82(std::basic_string_view<char> a0) { static_cast<void>(attitude::CalendarTime::from_iso(std::move(a0))); }
void call_83(std::basic_string_view<char> a0) { static_cast<void>(attitude::CalendarTime::from_mjd(std::move(a0))); }
void call_84(const attitude::CalendarTime& self) { static_cast<void>(self.as_iso()); }
void call_85(const attitude::CalendarTime& self, int a0) { static_cast<void>(self.as_iso(std::move(a0))); }
void call_86(const attitude::CalendarTime& self, int a0, int a1) { static_cast<void>(self.as_iso(std::move(a0), std::move(a1))); }
void call_87() { static_cast<void>(attitude::LeapSeconds()); }
void call_88(const std::vector<attitude::LeapSeconds::Step> & a0) { static_cast<void>(attitude::LeapSeconds(a0)); }
void call_89(const attitude::LeapSeconds& self, long a0) { static_cast<void>(self.tai_minus_utc(std::move(a0))); }
void call_90(const attitude::LeapSeconds& self) { static_cast<void>(self.steps()); }
void call_91(attitude::TimeScale a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_92(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_time_scale(std::move(a0))); }
void call_93(const attitude::Clock& self, double a0) { static_cast<void>(self.has_utc(std::move(a0))); }
void call_94(const attitude::Clock& self, double a0) { static_cast<void>(self.to_utc(std::move(a0))); }
void call_95(const attitude::Clock& self, std::basic_string_view<char> a0) { static_cast<void>(self.from_utc(std::move(a0))); }
void call_96(const attitude::Clock& self, const attitude::CalendarTime & a0, attitude::TimeScale a1) { static_cast<void>(self.from_calendar(a0, std::move(a1))); }
void call_97(const attitude::Clock& self, std::basic_string_view<char> a0, attitude::TimeScale a1) { static_cast<void>(self.from_text(std::move(a0), std::move(a1))); }
void call_98(const attitude::Clock& self, double a0, attitude::TimeScale a1) { static_cast<void>(self.to_iso(std::move(a0), std::move(a1))); }
void call_99(const attitude::Clock& self, double a0, attitude::TimeScale a1, int a2) { static_cast<void>(self.to_iso(std::move(a0), std::move(a1), std::move(a2))); }
void call_100(const attitude::Clock& self, double a0, attitude::TimeScale a1) { static_cast<void>(self.to_calendar(std::move(a0), std::move(a1))); }
void call_101(const attitude::Clock& self, double a0) { static_cast<void>(self.drift(std::move(a0))); }
void call_102(const attitude::Clock& self, const attitude::Clock & a0) { static_cast<void>(self.same_as(a0)); }
void call_103(const attitude::Clock& self) { static_cast<void>(self.describe()); }
void call_104() { static_cast<void>(attitude::spice_clock()); }
void call_105(const attitude::LeapSeconds & a0) { static_cast<void>(attitude::spice_clock(a0)); }
void call_106(std::basic_string_view<char> a0, const std::optional<attitude::Clock> & a1) { static_cast<void>(attitude::parse_time(std::move(a0), a1)); }
void call_107(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::Geodetic::from_itrf(a0)); }
void call_108(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::ground_point(a0, a1)); }
void call_109() { static_cast<void>(attitude::EarthOrientation()); }
void call_110(std::vector<attitude::EarthOrientation::Day> a0) { static_cast<void>(attitude::EarthOrientation(std::move(a0))); }
void call_111(const attitude::EarthOrientation& self) { static_cast<void>(self.days()); }
void call_112(const attitude::EarthOrientation& self, const attitude::Clock & a0, double a1) { static_cast<void>(self.covers(a0, std::move(a1))); }
void call_113(const attitude::EarthOrientation& self, const attitude::Clock & a0, double a1) { static_cast<void>(self.at(a0, std::move(a1))); }
void call_114(const attitude::EarthOrientation& self, const attitude::Clock & a0, double a1) { static_cast<void>(self.itrf_from_icrs(a0, std::move(a1))); }
void call_115(std::basic_string<char> a0, std::vector<attitude::GroundRegion::Corner> a1) { static_cast<void>(attitude::GroundRegion(std::move(a0), std::move(a1))); }
void call_116(const attitude::GroundRegion& self) { static_cast<void>(self.name()); }
void call_117(const attitude::GroundRegion& self) { static_cast<void>(self.corners()); }
void call_118(const attitude::GroundRegion& self, attitude::Angle a0, attitude::Angle a1) { static_cast<void>(self.contains(std::move(a0), std::move(a1))); }
void call_119(const attitude::GroundRegion& self) { static_cast<void>(self.is_saa()); }
void call_120(std::basic_string_view<char> a0, std::basic_string_view<char> a1) { static_cast<void>(attitude::ElementSet(std::move(a0), std::move(a1))); }
void call_121(std::basic_string_view<char> a0, std::basic_string_view<char> a1, std::basic_string_view<char> a2) { static_cast<void>(attitude::ElementSet(std::move(a0), std::move(a1), std::move(a2))); }
void call_122(const attitude::ElementSet& self) { static_cast<void>(self.line1()); }
void call_123(const attitude::ElementSet& self) { static_cast<void>(self.line2()); }
void call_124(const attitude::ElementSet& self) { static_cast<void>(self.catalogue_number()); }
void call_125(const attitude::ElementSet& self) { static_cast<void>(self.object_id()); }
void call_126(const attitude::ElementSet& self) { static_cast<void>(self.epoch()); }
void call_127(const attitude::ElementSet& self, double a0) { static_cast<void>(self.teme_state(std::move(a0))); }
void call_128(const attitude::TimeSpan& self) { static_cast<void>(self.duration()); }
void call_129(const attitude::TimeSpan & a0, const attitude::TimeSpan & a1) { static_cast<void>(operator==(a0, a1)); }
void call_130(std::span<const attitude::TimeSpan> a0) { static_cast<void>(attitude::unite(std::move(a0))); }
void call_131(std::span<const attitude::TimeSpan> a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::unite(std::move(a0), std::move(a1))); }
void call_132(std::span<const attitude::TimeSpan> a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::intersect(std::move(a0), std::move(a1))); }
void call_133(std::span<const attitude::TimeSpan> a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::subtract(std::move(a0), std::move(a1))); }
void call_134(std::span<const attitude::TimeSpan> a0) { static_cast<void>(attitude::total_duration(std::move(a0))); }
void call_135(attitude::Finding& self, const attitude::Finding & a0) { static_cast<void>(self.append(a0)); }
void call_136(attitude::Finding& self, double a0, double a1, bool a2) { static_cast<void>(self.add(std::move(a0), std::move(a1), std::move(a2))); }
void call_137(const attitude::Diagnostic& self) { static_cast<void>(self.message()); }
void call_138(const attitude::Diagnostic& self, const std::function<std::basic_string<char> (const attitude::Diagnostic::Cure &)> & a0) { static_cast<void>(self.message(a0)); }
void call_139(attitude::MovingFrame a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_140(std::basic_string_view<char> a0) { static_cast<void>(attitude::moving_frame_named(std::move(a0))); }
void call_141(std::vector<attitude::OrbitRows> a0) { static_cast<void>(attitude::Orbit(std::move(a0))); }
void call_142(std::vector<attitude::OrbitRows> a0, std::vector<attitude::ElementSet> a1) { static_cast<void>(attitude::Orbit(std::move(a0), std::move(a1))); }
void call_143(std::vector<attitude::OrbitRows> a0, std::vector<attitude::ElementSet> a1, attitude::EarthOrientation a2) { static_cast<void>(attitude::Orbit(std::move(a0), std::move(a1), std::move(a2))); }
void call_144(const attitude::Orbit& self, double a0) { static_cast<void>(self.at(std::move(a0))); }
void call_145(const attitude::Orbit& self, std::span<const double> a0, std::span<Eigen::Matrix<double, 3, 1>> a1) { static_cast<void>(self.evaluate(std::move(a0), std::move(a1))); }
void call_146(const attitude::Orbit& self, std::span<const double> a0, std::span<Eigen::Matrix<double, 3, 1>> a1, std::span<Eigen::Matrix<double, 3, 1>> a2) { static_cast<void>(self.evaluate(std::move(a0), std::move(a1), std::move(a2))); }
void call_147(const attitude::Orbit& self, std::span<const double> a0) { static_cast<void>(self.geodetic(std::move(a0))); }
void call_148(const attitude::Orbit& self, attitude::MovingFrame a0, std::span<const double> a1) { static_cast<void>(self.icrs_from_frame(std::move(a0), std::move(a1))); }
void call_149(const attitude::Orbit& self, const attitude::Clock & a0) { static_cast<void>(self.on_clock(a0)); }
void call_150(const attitude::Orbit& self) { static_cast<void>(self.clock()); }
void call_151(const attitude::Orbit& self) { static_cast<void>(self.spans()); }
void call_152(const attitude::Orbit& self, std::span<const attitude::TimeSpan> a0) { static_cast<void>(self.diagnostics(std::move(a0))); }
void call_153(const attitude::Orbit& self) { static_cast<void>(self.earth_orientation()); }
void call_154(const attitude::Orbit& self) { static_cast<void>(self.rests_on_earth_orientation()); }
void call_155(const attitude::Orbit& self) { static_cast<void>(self.size()); }
void call_156(const attitude::Orbit& self) { static_cast<void>(self.elements()); }
void call_157(const attitude::Orbit& self) { static_cast<void>(self.as_rows()); }
void call_158(const attitude::Orbit& self) { static_cast<void>(self.earth_frames()); }
void call_159() { static_cast<void>(attitude::all_flags()); }
void call_160(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_flag(std::move(a0))); }
void call_161(unsigned int a0) { static_cast<void>(attitude::flag_names(std::move(a0))); }
void call_162(attitude::QuaternionOrder a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_163(attitude::QuaternionDirection a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_164(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_quaternion_order(std::move(a0))); }
void call_165(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_quaternion_direction(std::move(a0))); }
void call_166(const attitude::QuaternionConvention& self, const std::array<double, 4> & a0) { static_cast<void>(self.read(a0)); }
void call_167(const attitude::QuaternionConvention& self, const attitude::Quaternion & a0) { static_cast<void>(self.store(a0)); }
void call_168(attitude::CleaningReport& self, const attitude::CleaningReport & a0) { static_cast<void>(self.append(a0)); }
void call_169(const attitude::CleaningReport& self) { static_cast<void>(self.dropped()); }
void call_170(const attitude::CleaningReport& self) { static_cast<void>(self.dropped_as_bad()); }
void call_171(const attitude::CleaningReport& self) { static_cast<void>(self.counts()); }
void call_172(const attitude::Series& self) { static_cast<void>(self.size()); }
void call_173(const attitude::Series& self) { static_cast<void>(self.times()); }
void call_174(const attitude::Series& self) { static_cast<void>(self.quaternions()); }
void call_175(const attitude::Series& self) { static_cast<void>(self.flags()); }
void call_176(const attitude::Series& self) { static_cast<void>(self.rates()); }
void call_177(const attitude::Series& self) { static_cast<void>(self.errors()); }
void call_178(const attitude::Series& self) { static_cast<void>(self.gaps()); }
void call_179(const attitude::Series& self) { static_cast<void>(self.bridges()); }
void call_180(const attitude::Series& self) { static_cast<void>(self.clock()); }
void call_181(const attitude::Series& self) { static_cast<void>(self.frame()); }
void call_182(const attitude::Series& self) { static_cast<void>(self.facts()); }
void call_183(const attitude::Series& self) { static_cast<void>(self.report()); }
void call_184(const attitude::Series& self) { static_cast<void>(self.window()); }
void call_185(const attitude::Series& self) { static_cast<void>(self.as_telemetry()); }
void call_186(attitude::Telemetry a0, attitude::CleaningReport a1) { static_cast<void>(attitude::Series::restore(std::move(a0), std::move(a1))); }
void call_187(std::vector<attitude::Telemetry> a0, const attitude::CleaningOptions & a1) { static_cast<void>(clean(std::move(a0), a1)); }
void call_188(std::vector<attitude::Telemetry> a0) { static_cast<void>(attitude::clean(std::move(a0))); }
void call_189(std::vector<attitude::Telemetry> a0, const attitude::CleaningOptions & a1) { static_cast<void>(attitude::clean(std::move(a0), a1)); }
void call_190(attitude::Telemetry a0) { static_cast<void>(attitude::clean(std::move(a0))); }
void call_191(attitude::Telemetry a0, const attitude::CleaningOptions & a1) { static_cast<void>(attitude::clean(std::move(a0), a1)); }
void call_192(const attitude::Clock & a0, double a1, double a2) { static_cast<void>(attitude::AnnualAberration(a0, std::move(a1), std::move(a2))); }
void call_193(const attitude::AnnualAberration& self, std::function<Eigen::Matrix<double, 3, 1> (double)> a0) { static_cast<void>(self.with_observer(std::move(a0))); }
void call_194(const attitude::AnnualAberration& self, const Eigen::Matrix<double, 3, 1> & a0, double a1) { static_cast<void>(self.apparent(a0, std::move(a1))); }
void call_195(const attitude::AnnualAberration& self, const Eigen::Matrix<double, 3, 1> & a0, double a1) { static_cast<void>(self.catalogue(a0, std::move(a1))); }
void call_196(attitude::Coordinates a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_197(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_coordinates(std::move(a0))); }
void call_198(attitude::Coordinates a0) { static_cast<void>(attitude::coordinates_from_icrs(std::move(a0))); }
void call_199() { static_cast<void>(attitude::Frame()); }
void call_200(std::basic_string_view<char> a0) { static_cast<void>(attitude::Frame(std::move(a0))); }
void call_201(const attitude::Frame& self) { static_cast<void>(self.name()); }
void call_202(const attitude::Frame& self) { static_cast<void>(self.kind()); }
void call_203(const attitude::Frame& self) { static_cast<void>(self.is_icrs()); }
void call_204(const attitude::Frame& self, const attitude::CalendarTime & a0) { static_cast<void>(self.icrs_from_frame(a0)); }
void call_205(const attitude::Frame & a0, const attitude::Frame & a1) { static_cast<void>(operator==(a0, a1)); }
void call_206(std::basic_string_view<char> a0) { static_cast<void>(attitude::frame_name(std::move(a0))); }
void call_207(std::basic_string_view<char> a0) { static_cast<void>(attitude::is_sky_frame(std::move(a0))); }
void call_208(std::basic_string_view<char> a0, const attitude::CalendarTime & a1) { static_cast<void>(attitude::icrs_from_frame(std::move(a0), a1)); }
void call_209(attitude::BodyAxis a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_210(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_body_axis(std::move(a0))); }
void call_211(attitude::BodyAxis a0) { static_cast<void>(attitude::unit_vector(std::move(a0))); }
void call_212(attitude::RollSense a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_213(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_roll_sense(std::move(a0))); }
void call_214(const attitude::Rotation & a0, attitude::RollSense a1) { static_cast<void>(attitude::Instrument(a0, std::move(a1))); }
void call_215(const attitude::Rotation & a0, attitude::RollSense a1, attitude::Angle a2) { static_cast<void>(attitude::Instrument(a0, std::move(a1), std::move(a2))); }
void call_216(attitude::BodyAxis a0, attitude::BodyAxis a1, attitude::RollSense a2) { static_cast<void>(attitude::Instrument::from_axes(std::move(a0), std::move(a1), std::move(a2))); }
void call_217(attitude::BodyAxis a0, attitude::BodyAxis a1, attitude::RollSense a2, attitude::Angle a3) { static_cast<void>(attitude::Instrument::from_axes(std::move(a0), std::move(a1), std::move(a2), std::move(a3))); }
void call_218(const attitude::Instrument& self, const attitude::Rotation & a0) { static_cast<void>(self.pointing(a0)); }
void call_219(const attitude::Instrument& self, const attitude::Pointing & a0) { static_cast<void>(self.sky_from_body(a0)); }
void call_220(const attitude::Instrument& self) { static_cast<void>(self.body_from_instrument()); }
void call_221(const attitude::Instrument& self) { static_cast<void>(self.roll_sense()); }
void call_222(const attitude::Instrument& self) { static_cast<void>(self.roll_offset()); }
void call_223(const attitude::Instrument& self, const attitude::Instrument & a0) { static_cast<void>(self.same_as(a0)); }
void call_224(const attitude::Instrument& self) { static_cast<void>(self.describe()); }
void call_225(attitude::Method a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_226(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_method(std::move(a0))); }
void call_227(attitude::Series a0) { static_cast<void>(attitude::Track(std::move(a0))); }
void call_228(attitude::Series a0, const attitude::TrackOptions & a1) { static_cast<void>(attitude::Track(std::move(a0), a1)); }
void call_229(const attitude::Track& self, double a0) { static_cast<void>(self.at(std::move(a0))); }
void call_230(const attitude::Track& self, std::span<const double> a0) { static_cast<void>(self.pointing(std::move(a0))); }
void call_231(const attitude::Track& self, std::span<const double> a0) { static_cast<void>(self.quaternions(std::move(a0))); }
void call_232(const attitude::Track& self, std::span<const double> a0) { static_cast<void>(self.matrices(std::move(a0))); }
void call_233(const attitude::Track& self, std::span<const double> a0, const attitude::TrackOutput & a1) { static_cast<void>(self.evaluate(std::move(a0), a1)); }
void call_234(const attitude::Track& self, std::span<const double> a0, const attitude::TrackOutput & a1, std::optional<int> a2) { static_cast<void>(self.evaluate(std::move(a0), a1, std::move(a2))); }
void call_235(const attitude::Track& self, const attitude::Instrument & a0) { static_cast<void>(self.with_instrument(a0)); }
void call_236(const attitude::Track& self, attitude::Coordinates a0) { static_cast<void>(self.in_coordinates(std::move(a0))); }
void call_237(const attitude::Track& self, const attitude::Orbit & a0) { static_cast<void>(self.with_orbit(a0)); }
void call_238(const attitude::Track& self) { static_cast<void>(self.orbit()); }
void call_239(const attitude::Track& self, double a0) { static_cast<void>(self.body_from_instrument(std::move(a0))); }
void call_240(const attitude::Track& self) { static_cast<void>(self.aberration()); }
void call_241(const attitude::Track& self) { static_cast<void>(self.spans()); }
void call_242(const attitude::Track& self) { static_cast<void>(self.unresolved_rate()); }
void call_243(const attitude::Track& self) { static_cast<void>(self.lost_turn()); }
void call_244(const attitude::Track& self) { static_cast<void>(self.slerp_loss()); }
void call_245(const attitude::Track& self) { static_cast<void>(self.has_pointings()); }
void call_246(const attitude::Track& self) { static_cast<void>(self.require_pointings()); }
void call_247(const attitude::Track& self, std::basic_string_view<char> a0) { static_cast<void>(self.parse_time(std::move(a0))); }
void call_248(const attitude::Track& self) { static_cast<void>(self.series()); }
void call_249(const attitude::Track& self) { static_cast<void>(self.options()); }
void call_250(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::Direction::from_vector(a0)); }
void call_251(std::basic_string_view<char> a0) { static_cast<void>(attitude::Direction::parse(std::move(a0))); }
void call_252(const attitude::Direction& self) { static_cast<void>(self.as_vector()); }
void call_253(const attitude::Direction & a0, const attitude::Direction & a1) { static_cast<void>(attitude::separation(a0, a1)); }
void call_254(const attitude::Direction & a0, const attitude::Direction & a1) { static_cast<void>(attitude::position_angle(a0, a1)); }
void call_255(const attitude::Track & a0, std::span<const double> a1, const attitude::Direction & a2) { static_cast<void>(attitude::off_axis_angles(a0, std::move(a1), a2)); }
void call_256(const attitude::Track & a0, std::span<const double> a1) { static_cast<void>(attitude::sun_angles(a0, std::move(a1))); }
void call_257(const attitude::Track & a0, std::span<const double> a1) { static_cast<void>(attitude::moon_angles(a0, std::move(a1))); }
void call_258(const attitude::Comparison& self) { static_cast<void>(self.worst_arcsec()); }
void call_259(const attitude::Track & a0, const attitude::Track & a1) { static_cast<void>(attitude::compare(a0, a1)); }
void call_260(const attitude::Track & a0, const attitude::Track & a1, const attitude::CompareOptions & a2) { static_cast<void>(attitude::compare(a0, a1, a2)); }
void call_261(attitude::OffsetAxes a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_262(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_offset_axes(std::move(a0))); }
void call_263(const attitude::Offsets& self, double a0) { static_cast<void>(self.at(std::move(a0))); }
void call_264(const attitude::Offsets& self) { static_cast<void>(self.measured_spans()); }
void call_265(const attitude::Track & a0, const attitude::Offsets & a1) { static_cast<void>(attitude::with_offsets(a0, a1)); }
void call_266(const attitude::Track & a0, std::span<const double> a1, std::span<const Eigen::Matrix<double, 3, 1>> a2, const attitude::Direction & a3) { static_cast<void>(attitude::follow_source(a0, std::move(a1), std::move(a2), a3)); }
void call_267(const attitude::Track & a0, std::span<const double> a1, std::span<const Eigen::Matrix<double, 3, 1>> a2, const attitude::Direction & a3, const attitude::FollowOptions & a4) { static_cast<void>(attitude::follow_source(a0, std::move(a1), std::move(a2), a3, a4)); }
void call_268(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::dwell_map(a0, std::move(a1))); }
void call_269(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::DwellOptions & a2) { static_cast<void>(attitude::dwell_map(a0, std::move(a1), a2)); }
void call_270(attitude::MovingTarget a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_271(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_moving_target(std::move(a0))); }
void call_272(const attitude::Direction & a0) { static_cast<void>(attitude::Target(a0)); }
void call_273(attitude::MovingTarget a0) { static_cast<void>(attitude::Target(std::move(a0))); }
void call_274(const std::optional<attitude::Direction> & a0, const std::optional<attitude::MovingTarget> & a1) { static_cast<void>(attitude::Target::of(a0, a1)); }
void call_275(const attitude::Target& self) { static_cast<void>(self.place()); }
void call_276(const attitude::Target& self) { static_cast<void>(self.body()); }
void call_277(const attitude::Target& self) { static_cast<void>(self.describe()); }
void call_278(const attitude::Target& self, const attitude::Track & a0) { static_cast<void>(self.needs_orbit(a0)); }
void call_279(const attitude::Target& self, const attitude::Track & a0, std::span<const double> a1) { static_cast<void>(self.directions(a0, std::move(a1))); }
void call_280(attitude::Angle a0, attitude::Angle a1) { static_cast<void>(attitude::polar_direction(std::move(a0), std::move(a1))); }
void call_281(double a0, double a1, double a2) { static_cast<void>(attitude::focal_plane_direction(std::move(a0), std::move(a1), std::move(a2))); }
void call_282(const attitude::Track & a0, std::span<const double> a1, std::span<const Eigen::Matrix<double, 3, 1>> a2) { static_cast<void>(attitude::to_sky(a0, std::move(a1), std::move(a2))); }
void call_283(const attitude::Track & a0, std::span<const double> a1, const attitude::Direction & a2) { static_cast<void>(attitude::to_instrument(a0, std::move(a1), a2)); }
void call_284(const attitude::Track & a0, std::span<const double> a1, attitude::MovingTarget a2) { static_cast<void>(attitude::to_instrument(a0, std::move(a1), std::move(a2))); }
void call_285(const attitude::Track & a0, std::span<const double> a1, std::span<const Eigen::Matrix<double, 3, 1>> a2, std::span<const Eigen::Matrix<double, 3, 1>> a3) { static_cast<void>(attitude::fit_alignment(a0, std::move(a1), std::move(a2), std::move(a3))); }
void call_286(const attitude::Track & a0, std::span<const attitude::Livetime::Row> a1) { static_cast<void>(attitude::unanswered_row_ends(a0, std::move(a1))); }
void call_287(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::total_exposure(a0, std::move(a1))); }
void call_288(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const std::optional<attitude::Livetime> & a2) { static_cast<void>(attitude::total_exposure(a0, std::move(a1), a2)); }
void call_289(attitude::Angle a0) { static_cast<void>(attitude::even_off_axis_edges(std::move(a0))); }
void call_290(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::Target & a2) { static_cast<void>(attitude::off_axis_exposure(a0, std::move(a1), a2)); }
void call_291(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::Target & a2, const attitude::OffAxisOptions & a3) { static_cast<void>(attitude::off_axis_exposure(a0, std::move(a1), a2, a3)); }
void call_292(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::Target & a2, const attitude::OffAxisOptions & a3, const std::optional<attitude::Livetime> & a4) { static_cast<void>(attitude::off_axis_exposure(a0, std::move(a1), a2, a3, a4)); }
void call_293(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::ExposureMapOptions & a2) { static_cast<void>(attitude::exposure_map(a0, std::move(a1), a2)); }
void call_294(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::ExposureMapOptions & a2, const std::optional<attitude::Livetime> & a3) { static_cast<void>(attitude::exposure_map(a0, std::move(a1), a2, a3)); }
void call_295(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::mean_pointing(a0, std::move(a1))); }
void call_296(const attitude::Track & a0) { static_cast<void>(attitude::mean_pointing(a0)); }
void call_297(const attitude::Spin& self) { static_cast<void>(self.period()); }
void call_298(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::find_spin(a0, std::move(a1))); }
void call_299(const attitude::Track & a0) { static_cast<void>(attitude::find_spin(a0)); }
void call_300(attitude::Motion a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_301(const attitude::Track & a0) { static_cast<void>(attitude::find_segments(a0)); }
void call_302(const attitude::Track & a0, const attitude::SteadyOptions & a1) { static_cast<void>(attitude::find_segments(a0, a1)); }
void call_303(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::find_segments(a0, std::move(a1))); }
void call_304(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::SteadyOptions & a2) { static_cast<void>(attitude::find_segments(a0, std::move(a1), a2)); }
void call_305(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::SteadyOptions & a2) { static_cast<void>(attitude::find_spin(a0, std::move(a1), a2)); }
void call_306(const attitude::Track & a0) { static_cast<void>(attitude::steady_spans(a0)); }
void call_307(const attitude::Track & a0, const attitude::SteadyOptions & a1) { static_cast<void>(attitude::steady_spans(a0, a1)); }
void call_308(const attitude::Track & a0, const attitude::AttitudeLimits & a1) { static_cast<void>(attitude::good_times(a0, a1)); }
void call_309(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::AttitudeLimits & a2) { static_cast<void>(attitude::good_times(a0, std::move(a1), a2)); }
void call_310(const attitude::Track & a0) { static_cast<void>(attitude::measure_quality(a0)); }
void call_311(const attitude::Track & a0, const std::optional<attitude::TimeSpan> & a1) { static_cast<void>(attitude::measure_quality(a0, a1)); }
void call_312() { static_cast<void>(attitude::quality_limit_names()); }
void call_313(const std::map<std::basic_string<char>, double> & a0) { static_cast<void>(attitude::check_quality_limits(a0)); }
void call_314(attitude::Verdict a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_315(const attitude::Quality& self) { static_cast<void>(self.verdict()); }
void call_316(std::map<std::basic_string<char>, double> a0) { static_cast<void>(attitude::judge_quality(std::move(a0))); }
void call_317(std::map<std::basic_string<char>, double> a0, std::map<std::basic_string<char>, double> a1) { static_cast<void>(attitude::judge_quality(std::move(a0), std::move(a1))); }
void call_318(attitude::Axis a0, attitude::Axis a1, attitude::Axis a2) { static_cast<void>(attitude::EulerConvention::intrinsic(std::move(a0), std::move(a1), std::move(a2))); }
void call_319(attitude::Axis a0, attitude::Axis a1, attitude::Axis a2) { static_cast<void>(attitude::EulerConvention::extrinsic(std::move(a0), std::move(a1), std::move(a2))); }
void call_320() { static_cast<void>(attitude::EulerConvention::aerospace()); }
void call_321() { static_cast<void>(attitude::EulerConvention::graphics()); }
void call_322(std::basic_string_view<char> a0) { static_cast<void>(attitude::EulerConvention::parse(std::move(a0))); }
void call_323() { static_cast<void>(attitude::EulerConvention::all()); }
void call_324(const attitude::EulerConvention& self) { static_cast<void>(self.axes()); }
void call_325(const attitude::EulerConvention& self) { static_cast<void>(self.is_intrinsic()); }
void call_326(const attitude::EulerConvention& self) { static_cast<void>(self.name()); }
void call_327(const attitude::EulerConvention & a0, const attitude::EulerConvention & a1) { static_cast<void>(operator==(a0, a1)); }
void call_328(const attitude::Estimates& self, double a0) { static_cast<void>(self.covariance(std::move(a0))); }
void call_329(const attitude::Estimates& self, double a0) { static_cast<void>(self.bias(std::move(a0))); }
void call_330(const attitude::QuantityInputs& self) { static_cast<void>(self.has_target()); }
void call_331(const attitude::Quantity& self) { static_cast<void>(self.width()); }
void call_332(const attitude::Quantity& self, const attitude::Track & a0) { static_cast<void>(self.needs_orbit(a0)); }
void call_333(const attitude::Quantity& self, const attitude::Track & a0, const attitude::QuantityInputs & a1) { static_cast<void>(self.needs_orbit(a0, a1)); }
void call_334(const attitude::Quantity& self, attitude::Quantity::Need a0) { static_cast<void>(self.has_need(std::move(a0))); }
void call_335(const attitude::Quantity& self, const attitude::Track & a0) { static_cast<void>(self.is_available(a0)); }
void call_336(const attitude::Quantity& self, const attitude::Track & a0, const attitude::QuantityInputs & a1) { static_cast<void>(self.is_available(a0, a1)); }
void call_337(const attitude::Quantity& self, const attitude::Track & a0, std::span<const double> a1) { static_cast<void>(self.compute(a0, std::move(a1))); }
void call_338(const attitude::Quantity& self, const attitude::Track & a0, std::span<const double> a1, const attitude::QuantityInputs & a2) { static_cast<void>(self.compute(a0, std::move(a1), a2)); }
void call_339() { static_cast<void>(attitude::all_quantities()); }
void call_340(std::basic_string_view<char> a0) { static_cast<void>(attitude::quantity_named(std::move(a0))); }
void call_341(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1) { static_cast<void>(attitude::measure_stability(a0, std::move(a1))); }
void call_342(const attitude::Track & a0, std::span<const attitude::TimeSpan> a1, const attitude::StabilityOptions & a2) { static_cast<void>(attitude::measure_stability(a0, std::move(a1), a2)); }
void call_343(const attitude::Track & a0) { static_cast<void>(attitude::measure_stability(a0)); }
void call_344(const attitude::Track & a0, const attitude::StabilityOptions & a1) { static_cast<void>(attitude::measure_stability(a0, a1)); }
void call_345(std::span<const Eigen::Matrix<double, 3, 1>> a0, std::span<const Eigen::Matrix<double, 3, 1>> a1) { static_cast<void>(attitude::fit_rotation(std::move(a0), std::move(a1))); }
void call_346(std::span<const Eigen::Matrix<double, 3, 1>> a0, std::span<const Eigen::Matrix<double, 3, 1>> a1, std::span<const double> a2) { static_cast<void>(attitude::fit_rotation(std::move(a0), std::move(a1), std::move(a2))); }
void call_347(std::span<const attitude::Rotation> a0) { static_cast<void>(attitude::mean_rotation(std::move(a0))); }
void call_348(std::span<const attitude::Rotation> a0, std::span<const double> a1) { static_cast<void>(attitude::mean_rotation(std::move(a0), std::move(a1))); }
void call_349(const Eigen::Matrix<double, 3, 3> & a0) { static_cast<void>(attitude::nearest_rotation(a0)); }
void call_350(std::span<const attitude::Rotation> a0, double a1) { static_cast<void>(attitude::cardinal_spline(std::move(a0), std::move(a1))); }
void call_351(std::span<const attitude::Rotation> a0, double a1, double a2) { static_cast<void>(attitude::cardinal_spline(std::move(a0), std::move(a1), std::move(a2))); }
void call_352(const std::array<attitude::Rotation, 4> & a0, double a1) { static_cast<void>(attitude::cubic_through(a0, std::move(a1))); }
void call_353(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::angle_between(a0, a1)); }
void call_354(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::shortest_rotation(a0, a1)); }
void call_355(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1, double a2) { static_cast<void>(attitude::great_circle_point(a0, a1, std::move(a2))); }
void call_356(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::basis_from_direction(a0)); }
void call_357(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::basis_from_directions(a0, a1)); }
void call_358() { static_cast<void>(attitude::version()); }
void call_359(attitude::GyroOutput a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_360(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_gyro_output(std::move(a0))); }
void call_361(const attitude::Solution& self) { static_cast<void>(self.track()); }
void call_362(const attitude::Solution& self, const attitude::TrackOptions & a0) { static_cast<void>(self.track(a0)); }
void call_363(attitude::Sensors a0) { static_cast<void>(attitude::solve(std::move(a0))); }
void call_364(attitude::Sensors a0, const attitude::SolveOptions & a1) { static_cast<void>(attitude::solve(std::move(a0), a1)); }
void call_365(const attitude::SensorFit& self, attitude::Sensors & a0) { static_cast<void>(self.apply_to(a0)); }
void call_366(attitude::Sensors a0) { static_cast<void>(attitude::fit_sensors(std::move(a0))); }
void call_367(attitude::Sensors a0, const attitude::FitChoice & a1) { static_cast<void>(attitude::fit_sensors(std::move(a0), a1)); }
void call_368(attitude::Sensors a0, const attitude::FitChoice & a1, const attitude::SolveOptions & a2) { static_cast<void>(attitude::fit_sensors(std::move(a0), a1, a2)); }
void call_369() { static_cast<void>(attitude::Transform()); }
void call_370(const Eigen::Matrix<double, 3, 3> & a0) { static_cast<void>(attitude::Transform::from_linear(a0)); }
void call_371(const Eigen::Matrix<double, 3, 3> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::Transform::from_linear(a0, a1)); }
void call_372(const Eigen::Matrix<double, 4, 4> & a0) { static_cast<void>(attitude::Transform::from_matrix(a0)); }
void call_373(const std::array<double, 16> & a0, attitude::MatrixOrder a1) { static_cast<void>(attitude::Transform::from_array(a0, std::move(a1))); }
void call_374(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::Transform::from_translation(a0)); }
void call_375(const attitude::Rotation & a0) { static_cast<void>(attitude::Transform::from_rotation(a0)); }
void call_376(const attitude::Rotation & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::Transform::from_rotation(a0, a1)); }
void call_377(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::Transform::from_scale(a0)); }
void call_378(const Eigen::Matrix<double, 3, 1> & a0, const attitude::Rotation & a1) { static_cast<void>(attitude::Transform::from_scale(a0, a1)); }
void call_379(const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(attitude::Transform::from_reflection(a0)); }
void call_380(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(attitude::Transform::from_reflection(a0, a1)); }
void call_381(attitude::Axis a0, attitude::Axis a1, double a2) { static_cast<void>(attitude::Transform::from_shear(std::move(a0), std::move(a1), std::move(a2))); }
void call_382(attitude::Axis a0, double a1, double a2) { static_cast<void>(attitude::Transform::from_double_shear(std::move(a0), std::move(a1), std::move(a2))); }
void call_383(const attitude::Transform& self) { static_cast<void>(self.linear()); }
void call_384(const attitude::Transform& self) { static_cast<void>(self.translation()); }
void call_385(const attitude::Transform& self) { static_cast<void>(self.as_matrix()); }
void call_386(const attitude::Transform& self, attitude::MatrixOrder a0) { static_cast<void>(self.as_array(std::move(a0))); }
void call_387(const attitude::Transform& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.apply(a0)); }
void call_388(const attitude::Transform& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.apply_to_direction(a0)); }
void call_389(const attitude::Transform& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.apply_to_normal(a0)); }
void call_390(const attitude::Transform& self, const Eigen::Matrix<double, 3, -1> & a0) { static_cast<void>(self.apply_to_points(a0)); }
void call_391(const attitude::Transform& self, const Eigen::Matrix<double, 3, -1> & a0) { static_cast<void>(self.apply_to_directions(a0)); }
void call_392(const attitude::Transform& self, const Eigen::Matrix<double, 3, -1> & a0) { static_cast<void>(self.apply_to_normals(a0)); }
void call_393(const attitude::Transform& self) { static_cast<void>(self.is_rigid()); }
void call_394(const attitude::Transform& self, double a0) { static_cast<void>(self.is_rigid(std::move(a0))); }
void call_395(const attitude::Transform& self) { static_cast<void>(self.inverse()); }
void call_396(const attitude::Transform& self, int a0) { static_cast<void>(self.pow(std::move(a0))); }
void call_397(const attitude::Transform & a0, const attitude::Transform & a1) { static_cast<void>(operator*(a0, a1)); }
void call_398(const attitude::Transform & a0) { static_cast<void>(attitude::Decomposition::from_transform(a0)); }
void call_399(const attitude::Decomposition& self) { static_cast<void>(self.as_transform()); }
void call_400(const attitude::Transform & a0) { static_cast<void>(attitude::PolarDecomposition::from_transform(a0)); }
void call_401(const attitude::PolarDecomposition& self) { static_cast<void>(self.as_transform()); }
void call_402(const attitude::Transform & a0, const attitude::Transform & a1, double a2) { static_cast<void>(attitude::interpolate_polar(a0, a1, std::move(a2))); }
void call_403(const attitude::Transform & a0, const attitude::Transform & a1, double a2) { static_cast<void>(attitude::interpolate(a0, a1, std::move(a2))); }
void call_404(const std::array<attitude::Transform, 4> & a0, double a1) { static_cast<void>(attitude::cubic_through(a0, std::move(a1))); }
void call_405() { static_cast<void>(attitude::Displacement()); }
void call_406(const Eigen::Matrix<double, 3, 1> & a0, const attitude::Rotation & a1) { static_cast<void>(attitude::Displacement(a0, a1)); }
void call_407(const attitude::Transform & a0) { static_cast<void>(attitude::Displacement::from_transform(a0)); }
void call_408(const attitude::Transform & a0, double a1) { static_cast<void>(attitude::Displacement::from_transform(a0, std::move(a1))); }
void call_409(const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1, const Eigen::Matrix<double, 3, 1> & a2) { static_cast<void>(attitude::Displacement::look_at(a0, a1, a2)); }
void call_410(const attitude::Displacement& self) { static_cast<void>(self.translation()); }
void call_411(const attitude::Displacement& self) { static_cast<void>(self.rotation()); }
void call_412(const attitude::Displacement& self) { static_cast<void>(self.as_transform()); }
void call_413(const attitude::Displacement& self) { static_cast<void>(self.as_matrix()); }
void call_414(const attitude::Displacement& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.apply(a0)); }
void call_415(const attitude::Displacement& self) { static_cast<void>(self.inverse()); }
void call_416(const attitude::Displacement & a0, const attitude::Displacement & a1) { static_cast<void>(operator*(a0, a1)); }
void call_417(const attitude::Displacement& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.first_translated(a0)); }
void call_418(const attitude::Displacement& self, const attitude::Rotation & a0) { static_cast<void>(self.first_rotated(a0)); }
void call_419(const attitude::Displacement& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.then_translated(a0)); }
void call_420(const attitude::Displacement& self, const attitude::Rotation & a0) { static_cast<void>(self.then_rotated(a0)); }
void call_421(const attitude::Displacement & a0, const attitude::Displacement & a1) { static_cast<void>(attitude::relative_displacement(a0, a1)); }
void call_422(std::span<const attitude::Displacement> a0) { static_cast<void>(attitude::chain(std::move(a0))); }
void call_423(const attitude::Displacement & a0, const attitude::Displacement & a1, double a2) { static_cast<void>(attitude::interpolate(a0, a1, std::move(a2))); }
void call_424(const Eigen::Matrix<double, -1, -1> & a0) { static_cast<void>(attitude::checked_inverse(a0)); }
void call_425(const Eigen::Matrix<double, -1, -1> & a0, int a1) { static_cast<void>(attitude::matrix_power(a0, std::move(a1))); }
void call_426(const Eigen::Matrix<double, 3, 3> & a0) { static_cast<void>(attitude::is_rotation(a0)); }
void call_427(const Eigen::Matrix<double, 3, 3> & a0, double a1) { static_cast<void>(attitude::is_rotation(a0, std::move(a1))); }
void call_428(const Eigen::Matrix<double, 3, 3> & a0) { static_cast<void>(attitude::is_isotropic(a0)); }
void call_429(const Eigen::Matrix<double, 3, 3> & a0, double a1) { static_cast<void>(attitude::is_isotropic(a0, std::move(a1))); }
void call_430(const Eigen::Matrix<double, 3, 3> & a0) { static_cast<void>(attitude::is_reflection(a0)); }
void call_431(const Eigen::Matrix<double, -1, -1> & a0) { static_cast<void>(attitude::draw_bars(a0)); }
void call_432(const Eigen::Matrix<double, 4, 4> & a0, const Eigen::Matrix<double, 3, -1> & a1) { static_cast<void>(attitude::project_points(a0, a1)); }
void call_433(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_movements(std::move(a0))); }
void call_434() { static_cast<void>(attitude::Observer()); }
void call_435(attitude::Observer& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.set_position(a0)); }
void call_436(attitude::Observer& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.look_at(a0)); }
void call_437(attitude::Observer& self, const Eigen::Matrix<double, 3, 1> & a0, const Eigen::Matrix<double, 3, 1> & a1) { static_cast<void>(self.look_at(a0, a1)); }
void call_438(attitude::Observer& self, const Eigen::Matrix<double, 3, 1> & a0) { static_cast<void>(self.translate(a0)); }
void call_439(attitude::Observer& self, const Eigen::Matrix<double, 3, 1> & a0, attitude::Mover a1) { static_cast<void>(self.translate(a0, std::move(a1))); }
void call_440(attitude::Observer& self, const attitude::Rotation & a0) { static_cast<void>(self.rotate(a0)); }
void call_441(attitude::Observer& self, const attitude::Rotation & a0, attitude::Mover a1) { static_cast<void>(self.rotate(a0, std::move(a1))); }
void call_442(attitude::Observer& self, std::basic_string_view<char> a0) { static_cast<void>(self.move(std::move(a0))); }
void call_443(const attitude::Observer& self) { static_cast<void>(self.position()); }
void call_444(const attitude::Observer& self) { static_cast<void>(self.world_from_observer()); }
void call_445(const attitude::Observer& self) { static_cast<void>(self.observer_from_world()); }
void call_446(const attitude::Observer& self) { static_cast<void>(self.as_matrix()); }
void call_447(const attitude::Observer& self) { static_cast<void>(self.as_maillot_matrix()); }
void call_448(std::filesystem::path a0) { static_cast<void>(attitude::Input(std::move(a0))); }
void call_449(std::filesystem::path a0, std::basic_string<char> a1) { static_cast<void>(attitude::Input(std::move(a0), std::move(a1))); }
void call_450(const std::basic_string<char> & a0) { static_cast<void>(attitude::Input(a0)); }
void call_451(const char * a0) { static_cast<void>(attitude::Input(std::move(a0))); }
void call_452(std::basic_string_view<char> a0) { static_cast<void>(attitude::Input::from_argument(std::move(a0))); }
void call_453() { static_cast<void>(attitude::profile_settings()); }
void call_454() { static_cast<void>(attitude::Profile()); }
void call_455(const std::basic_string<char> & a0) { static_cast<void>(attitude::Profile::find(a0)); }
void call_456(const std::filesystem::path & a0) { static_cast<void>(attitude::Profile::from_file(a0)); }
void call_457(std::basic_string_view<char> a0, const std::basic_string<char> & a1) { static_cast<void>(attitude::Profile::from_toml(std::move(a0), a1)); }
void call_458() { static_cast<void>(attitude::Profile::built_in()); }
void call_459(const attitude::Profile& self) { static_cast<void>(self.as_toml()); }
void call_460(const attitude::Profile& self, const std::filesystem::path & a0) { static_cast<void>(self.save(a0)); }
void call_461(const attitude::Profile& self, const std::filesystem::path & a0, bool a1) { static_cast<void>(self.save(a0, std::move(a1))); }
void call_462(attitude::Profile& self, const std::basic_string<char> & a0, const std::basic_string<char> & a1) { static_cast<void>(self.set(a0, a1)); }
void call_463(attitude::Profile& self, const std::map<std::basic_string<char>, std::basic_string<char>> & a0) { static_cast<void>(self.set(a0)); }
void call_464(attitude::Profile& self, const attitude::Instrument & a0) { static_cast<void>(self.set_instrument(a0)); }
void call_465(const attitude::Profile& self) { static_cast<void>(self.settings()); }
void call_466(const attitude::Profile& self, const std::basic_string<char> & a0) { static_cast<void>(self.get(a0)); }
void call_467(const attitude::Profile& self, const std::basic_string<char> & a0) { static_cast<void>(self.number(a0)); }
void call_468(const attitude::Profile& self, const std::basic_string<char> & a0) { static_cast<void>(self.list(a0)); }
void call_469(const attitude::Profile& self) { static_cast<void>(self.name()); }
void call_470(const attitude::Profile& self) { static_cast<void>(self.instrument()); }
void call_471(const attitude::Profile& self) { static_cast<void>(self.cleaning()); }
void call_472(const attitude::Profile& self, const attitude::Profile & a0, const std::basic_string<char> & a1) { static_cast<void>(self.same_effect(a0, a1)); }
void call_473(const std::basic_string<char> & a0) { static_cast<void>(attitude::NamedInstrument::find(a0)); }
void call_474(const std::basic_string<char> & a0) { static_cast<void>(attitude::NamedInstrument::find_all(a0)); }
void call_475(attitude::Angle a0, attitude::Angle a1) { static_cast<void>(attitude::NamedInstrument::from_azimuth_zenith(std::move(a0), std::move(a1))); }
void call_476(std::basic_string<char> a0, const attitude::Instrument & a1) { static_cast<void>(attitude::NamedInstrument::of(std::move(a0), a1)); }
void call_477(const attitude::NamedInstrument& self, const attitude::Profile & a0) { static_cast<void>(self.on(a0)); }
void call_478(const attitude::NamedInstrument& self, const std::filesystem::path & a0) { static_cast<void>(self.save(a0)); }
void call_479(const attitude::NamedInstrument& self, const std::filesystem::path & a0, bool a1) { static_cast<void>(self.save(a0, std::move(a1))); }
void call_480(std::vector<attitude::Input> a0) { static_cast<void>(attitude::load_orbit(std::move(a0))); }
void call_481(std::vector<attitude::Input> a0, const attitude::OrbitOptions & a1) { static_cast<void>(attitude::load_orbit(std::move(a0), a1)); }
void call_482(const std::filesystem::path & a0) { static_cast<void>(attitude::read_earth_orientation(a0)); }
void call_483(const std::filesystem::path & a0) { static_cast<void>(attitude::read_ground_region(a0)); }
void call_484(const attitude::OwnAngles& self) { static_cast<void>(self.width()); }
void call_485(attitude::Trust a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_486(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_trust(std::move(a0))); }
void call_487(const attitude::Reading& self) { static_cast<void>(self.as_options()); }
void call_488(attitude::Telemetry & a0, const attitude::OwnAngles & a1, const attitude::SelfCheckOptions & a2) { static_cast<void>(attitude::self_check(a0, a1, a2)); }
void call_489(attitude::Telemetry & a0, const attitude::OwnAngles & a1, const std::optional<attitude::Instrument> & a2) { static_cast<void>(attitude::quaternions_from_angles(a0, a1, a2)); }
void call_490(const attitude::Telemetry & a0, const attitude::OwnAngles & a1, const attitude::SelfCheckOptions & a2) { static_cast<void>(attitude::rank_readings(a0, a1, a2)); }
void call_491(const attitude::Dataset& self) { static_cast<void>(self.convention_checked()); }
void call_492(std::vector<attitude::Input> a0) { static_cast<void>(attitude::load(std::move(a0))); }
void call_493(std::vector<attitude::Input> a0, const attitude::LoadOptions & a1) { static_cast<void>(attitude::load(std::move(a0), a1)); }
void call_494(const attitude::Input & a0) { static_cast<void>(attitude::load(a0)); }
void call_495(const attitude::Input & a0, const attitude::LoadOptions & a1) { static_cast<void>(attitude::load(a0, a1)); }
void call_496(std::initializer_list<attitude::Input> a0) { static_cast<void>(attitude::load(std::move(a0))); }
void call_497(std::initializer_list<attitude::Input> a0, const attitude::LoadOptions & a1) { static_cast<void>(attitude::load(std::move(a0), a1)); }
void call_498(const attitude::Track & a0, double a1, double a2) { static_cast<void>(attitude::between(a0, std::move(a1), std::move(a2))); }
void call_499(const attitude::Track & a0, const attitude::Rotation & a1) { static_cast<void>(attitude::compose(a0, a1)); }
void call_500(const attitude::Track & a0, const attitude::Rotation & a1, std::basic_string_view<char> a2) { static_cast<void>(attitude::compose(a0, a1, std::move(a2))); }
void call_501(const attitude::Rotation & a0, const attitude::Track & a1) { static_cast<void>(attitude::compose(a0, a1)); }
void call_502(const attitude::Rotation & a0, const attitude::Track & a1, std::basic_string_view<char> a2) { static_cast<void>(attitude::compose(a0, a1, std::move(a2))); }
void call_503(const attitude::Track & a0, const attitude::Track & a1) { static_cast<void>(attitude::compose(a0, a1)); }
void call_504(const attitude::Track & a0, const attitude::Track & a1, attitude::Angle a2) { static_cast<void>(attitude::compose(a0, a1, std::move(a2))); }
void call_505(const attitude::Track & a0) { static_cast<void>(attitude::inverse(a0)); }
void call_506(const attitude::Track & a0, attitude::Angle a1) { static_cast<void>(attitude::inverse(a0, std::move(a1))); }
void call_507(const attitude::Track & a0, const attitude::Track & a1) { static_cast<void>(attitude::operator*(a0, a1)); }
void call_508(const attitude::Track & a0, const attitude::Rotation & a1) { static_cast<void>(attitude::operator*(a0, a1)); }
void call_509(const attitude::Rotation & a0, const attitude::Track & a1) { static_cast<void>(attitude::operator*(a0, a1)); }
void call_510(const attitude::Dataset & a0, double a1, double a2) { static_cast<void>(attitude::between(a0, std::move(a1), std::move(a2))); }
void call_511(const attitude::Dataset & a0, const attitude::Rotation & a1) { static_cast<void>(attitude::compose(a0, a1)); }
void call_512(const attitude::Dataset & a0, const attitude::Rotation & a1, std::basic_string_view<char> a2) { static_cast<void>(attitude::compose(a0, a1, std::move(a2))); }
void call_513(const attitude::Rotation & a0, const attitude::Dataset & a1) { static_cast<void>(attitude::compose(a0, a1)); }
void call_514(const attitude::Rotation & a0, const attitude::Dataset & a1, std::basic_string_view<char> a2) { static_cast<void>(attitude::compose(a0, a1, std::move(a2))); }
void call_515(const attitude::Dataset & a0, const attitude::Dataset & a1) { static_cast<void>(attitude::compose(a0, a1)); }
void call_516(const attitude::Dataset & a0, const attitude::Dataset & a1, attitude::Angle a2) { static_cast<void>(attitude::compose(a0, a1, std::move(a2))); }
void call_517(const attitude::Dataset & a0) { static_cast<void>(attitude::inverse(a0)); }
void call_518(const attitude::Dataset & a0, attitude::Angle a1) { static_cast<void>(attitude::inverse(a0, std::move(a1))); }
void call_519(const attitude::Dataset & a0, const attitude::Dataset & a1) { static_cast<void>(attitude::operator*(a0, a1)); }
void call_520(const attitude::Dataset & a0, const attitude::Rotation & a1) { static_cast<void>(attitude::operator*(a0, a1)); }
void call_521(const attitude::Rotation & a0, const attitude::Dataset & a1) { static_cast<void>(attitude::operator*(a0, a1)); }
void call_522(attitude::OutputFormat a0) { static_cast<void>(attitude::to_string(std::move(a0))); }
void call_523(std::basic_string_view<char> a0) { static_cast<void>(attitude::parse_output_format(std::move(a0))); }
void call_524(const attitude::ProductOptions& self) { static_cast<void>(self.selects_times()); }
void call_525(const std::filesystem::path & a0) { static_cast<void>(attitude::read_provenance(a0)); }
void call_526(const std::filesystem::path & a0, const std::vector<attitude::Input> & a1, bool a2) { static_cast<void>(attitude::check_output(a0, a1, std::move(a2))); }
void call_527(const attitude::Dataset & a0, const std::filesystem::path & a1) { static_cast<void>(attitude::write_product(a0, a1)); }
void call_528(const attitude::Dataset & a0, const std::filesystem::path & a1, const attitude::ProductOptions & a2) { static_cast<void>(attitude::write_product(a0, a1, a2)); }
void call_529(const attitude::Dataset & a0, const attitude::Input & a1, const std::filesystem::path & a2) { static_cast<void>(attitude::write_events(a0, a1, a2)); }
void call_530(const attitude::Dataset & a0, const attitude::Input & a1, const std::filesystem::path & a2, const attitude::EventOptions & a3) { static_cast<void>(attitude::write_events(a0, a1, a2, a3)); }
void call_531(const attitude::Dataset & a0, const attitude::Input & a1) { static_cast<void>(attitude::fit_alignment(a0, a1)); }
void call_532(const attitude::Dataset & a0, const attitude::Input & a1, const attitude::EventColumns & a2) { static_cast<void>(attitude::fit_alignment(a0, a1, a2)); }
void call_533(const attitude::Dataset & a0, const attitude::Input & a1) { static_cast<void>(attitude::read_offsets(a0, a1)); }
void call_534(const attitude::Dataset & a0, const attitude::Input & a1, const attitude::OffsetColumns & a2) { static_cast<void>(attitude::read_offsets(a0, a1, a2)); }
void call_535(const attitude::Dataset & a0, const attitude::Input & a1, const attitude::Direction & a2) { static_cast<void>(attitude::follow_source(a0, a1, a2)); }
void call_536(const attitude::Dataset & a0, const attitude::Input & a1, const attitude::Direction & a2, const attitude::EventColumns & a3) { static_cast<void>(attitude::follow_source(a0, a1, a2, a3)); }
void call_537(const attitude::Dataset & a0, const attitude::Input & a1, const attitude::Direction & a2, const attitude::EventColumns & a3, const attitude::FollowOptions & a4) { static_cast<void>(attitude::follow_source(a0, a1, a2, a3, a4)); }
void call_538(const attitude::Dataset & a0, const attitude::Correction & a1) { static_cast<void>(attitude::correct(a0, a1)); }
void call_539(const attitude::Dataset & a0, const attitude::Correction & a1, bool a2) { static_cast<void>(attitude::correct(a0, a1, std::move(a2))); }
void call_540(const attitude::Dataset & a0, const attitude::Correction & a1, const std::filesystem::path & a2) { static_cast<void>(attitude::write_offsets(a0, a1, a2)); }
void call_541(const attitude::Dataset & a0, const attitude::Correction & a1, const std::filesystem::path & a2, bool a3) { static_cast<void>(attitude::write_offsets(a0, a1, a2, std::move(a3))); }
void call_542(const attitude::GoodTimes& self) { static_cast<void>(self.notice()); }
void call_543(const attitude::GoodTimes& self) { static_cast<void>(self.exposure()); }
void call_544(const attitude::GoodTimes& self, double a0) { static_cast<void>(self.contains(std::move(a0))); }
void call_545(const attitude::GoodTimes & a0, const attitude::GoodTimes & a1) { static_cast<void>(attitude::operator&(a0, a1)); }
void call_546(const attitude::GoodTimes & a0, const attitude::GoodTimes & a1) { static_cast<void>(attitude::operator|(a0, a1)); }
void call_547(const attitude::GoodTimes & a0, const attitude::GoodTimes & a1) { static_cast<void>(attitude::operator-(a0, a1)); }
void call_548(const attitude::Dataset & a0, const attitude::Selection & a1) { static_cast<void>(attitude::select_times(a0, a1)); }
void call_549(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const std::filesystem::path & a2) { static_cast<void>(attitude::write_gtis(a0, a1, a2)); }
void call_550(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const std::filesystem::path & a2, bool a3) { static_cast<void>(attitude::write_gtis(a0, a1, a2, std::move(a3))); }
void call_551(const attitude::Dataset & a0, const attitude::DwellMap & a1, const attitude::GoodTimes & a2, const std::filesystem::path & a3) { static_cast<void>(attitude::write_dwell_map(a0, a1, a2, a3)); }
void call_552(const attitude::Dataset & a0, const attitude::DwellMap & a1, const attitude::GoodTimes & a2, const std::filesystem::path & a3, bool a4) { static_cast<void>(attitude::write_dwell_map(a0, a1, a2, a3, std::move(a4))); }
void call_553(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const attitude::ExposureRequest & a2) { static_cast<void>(attitude::find_exposure(a0, a1, a2)); }
void call_554(const attitude::Dataset & a0, const attitude::Exposure & a1, const std::filesystem::path & a2) { static_cast<void>(attitude::write_exposure(a0, a1, a2)); }
void call_555(const attitude::Dataset & a0, const attitude::Exposure & a1, const std::filesystem::path & a2, bool a3) { static_cast<void>(attitude::write_exposure(a0, a1, a2, std::move(a3))); }
void call_556(const attitude::Candidate& self) { static_cast<void>(self.as_options()); }
void call_557(const attitude::Input & a0) { static_cast<void>(attitude::inspect(a0)); }
void call_558(const attitude::Input & a0, const attitude::LoadOptions & a1) { static_cast<void>(attitude::inspect(a0, a1)); }
void call_559(const attitude::Input & a0, const attitude::LoadOptions & a1, const std::optional<attitude::KnownPointing> & a2) { static_cast<void>(attitude::inspect(a0, a1, a2)); }
void call_560(const std::filesystem::path & a0) { static_cast<void>(attitude::read_leap_seconds(a0)); }
void call_561() { static_cast<void>(attitude::default_leap_seconds()); }
void call_562(const attitude::Dataset & a0, const attitude::GoodTimes & a1) { static_cast<void>(attitude::split_by_pointing(a0, a1)); }
void call_563(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const attitude::SteadyOptions & a2) { static_cast<void>(attitude::split_by_pointing(a0, a1, a2)); }
void call_564(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const std::filesystem::path & a2) { static_cast<void>(attitude::write_pointings(a0, a1, a2)); }
void call_565(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const std::filesystem::path & a2, const attitude::SteadyOptions & a3) { static_cast<void>(attitude::write_pointings(a0, a1, a2, a3)); }
void call_566(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const std::filesystem::path & a2, const attitude::SteadyOptions & a3, bool a4) { static_cast<void>(attitude::write_pointings(a0, a1, a2, a3, std::move(a4))); }
void call_567(std::vector<attitude::Input> a0, const std::filesystem::path & a1) { static_cast<void>(attitude::process(std::move(a0), a1)); }
void call_568(std::vector<attitude::Input> a0, const std::filesystem::path & a1, const attitude::LoadOptions & a2) { static_cast<void>(attitude::process(std::move(a0), a1, a2)); }
void call_569(std::vector<attitude::Input> a0, const std::filesystem::path & a1, const attitude::LoadOptions & a2, const attitude::ProductOptions & a3) { static_cast<void>(attitude::process(std::move(a0), a1, a2, a3)); }
void call_570(const attitude::Dataset & a0) { static_cast<void>(attitude::measure_quality(a0)); }
void call_571(const attitude::Dataset & a0, const std::optional<attitude::TimeSpan> & a1) { static_cast<void>(attitude::measure_quality(a0, a1)); }
void call_572(const attitude::LoadOptions & a0) { static_cast<void>(attitude::stated_clock(a0)); }
void call_573(const attitude::Samples & a0, const attitude::LoadOptions & a1) { static_cast<void>(attitude::load_samples(a0, a1)); }
void call_574(const std::filesystem::path & a0) { static_cast<void>(attitude::solve_sensors_file(a0)); }
void call_575(const std::filesystem::path & a0, const attitude::SolveRequest & a1) { static_cast<void>(attitude::solve_sensors_file(a0, a1)); }
void call_576(attitude::Sensors a0) { static_cast<void>(attitude::solve_samples(std::move(a0))); }
void call_577(attitude::Sensors a0, const attitude::SolveRequest & a1) { static_cast<void>(attitude::solve_samples(std::move(a0), a1)); }
void call_578(const std::filesystem::path & a0, const attitude::SensorFit & a1, const std::filesystem::path & a2) { static_cast<void>(attitude::write_fitted_sensors(a0, a1, a2)); }
void call_579(const std::filesystem::path & a0, const attitude::SensorFit & a1, const std::filesystem::path & a2, bool a3) { static_cast<void>(attitude::write_fitted_sensors(a0, a1, a2, std::move(a3))); }
void call_580(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const attitude::Stability & a2, const std::filesystem::path & a3) { static_cast<void>(attitude::write_stability(a0, a1, a2, a3)); }
void call_581(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const attitude::Stability & a2, const std::filesystem::path & a3, bool a4) { static_cast<void>(attitude::write_stability(a0, a1, a2, a3, std::move(a4))); }
void call_582(const attitude::Dataset & a0, const attitude::GoodTimes & a1, const attitude::Stability & a2, const std::filesystem::path & a3, bool a4, const std::vector<attitude::InputReport> & a5) { static_cast<void>(attitude::write_stability(a0, a1, a2, a3, std::move(a4), a5)); }
void call_583(const std::filesystem::path & a0) { static_cast<void>(attitude::hash_file(a0)); }
void call_584(const std::filesystem::path & a0) { static_cast<void>(attitude::verify_checksums(a0)); }
void call_585(attitude::Dataset a0) { static_cast<void>(attitude::with_orbit(std::move(a0))); }
void call_586(attitude::Dataset a0, const attitude::LoadedOrbit & a1) { static_cast<void>(attitude::with_orbit(std::move(a0), a1)); }
void call_587() { static_cast<void>(attitude::Reach()); }
void call_588(const attitude::CleaningOptions & a0) { static_cast<void>(attitude::Reach(a0)); }
void call_589(const attitude::CleaningOptions & a0, const attitude::TrackOptions & a1) { static_cast<void>(attitude::Reach(a0, a1)); }
void call_590(const attitude::Reach& self) { static_cast<void>(self.samples()); }
void call_591(const attitude::Reach& self, double a0) { static_cast<void>(self.interpolation_seconds(std::move(a0))); }
void call_592(const attitude::Reach& self, const attitude::Telemetry & a0, const attitude::TimeSpan & a1) { static_cast<void>(self.padded_window(a0, a1)); }
void call_593() { static_cast<void>(attitude::vector_targets()); }
void call_594() { static_cast<void>(attitude::default_vector_target()); }
void call_595(attitude::SolarSystemBody a0, const attitude::Clock & a1, std::span<const double> a2) { static_cast<void>(attitude::apparent_directions(std::move(a0), a1, std::move(a2))); }
void call_596(attitude::SolarSystemBody a0, const attitude::Clock & a1, std::span<const double> a2, std::span<const Eigen::Matrix<double, 3, 1>> a3) { static_cast<void>(attitude::apparent_directions(std::move(a0), a1, std::move(a2), std::move(a3))); }
void call_597(attitude::SolarSystemBody a0, const attitude::Clock & a1, std::span<const double> a2, std::span<const Eigen::Matrix<double, 3, 1>> a3, std::span<const Eigen::Matrix<double, 3, 1>> a4) { static_cast<void>(attitude::apparent_directions(std::move(a0), a1, std::move(a2), std::move(a3), std::move(a4))); }
void call_598(const attitude::Clock & a0, const attitude::Clock & a1) { static_cast<void>(attitude::ClockConverter(a0, a1)); }
void call_599(const attitude::ClockConverter& self) { static_cast<void>(self.is_identity()); }
void call_600(const attitude::ClockConverter& self, double a0) { static_cast<void>(self.operator()(std::move(a0))); }

int main() {}
