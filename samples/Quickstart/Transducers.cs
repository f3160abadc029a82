using TransducerGen;

namespace Quickstart;

[Sst(File = "../../examples/AccessLog.sst")]
internal static partial class AccessLog;

[Sst(File = "../../examples/ReverseLines.sst")]
internal static partial class ReverseLines;

[SstReplace("([0-9]{4})-([0-9]{2})-([0-9]{2})", "$3/$2/$1")]
internal static partial class DayFirst;

[Sst("""
    registers Family
    state InFamily { ',' -> Gap; any { Family += it } }
    state Gap      { ' '; any { emit it } -> InGiven }
    state InGiven  { any { emit it }; end { emit ' ' Family } -> accept }
    """)]
internal static partial class SwapName;
