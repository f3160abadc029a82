using TransducerGen.Compiler.Views;
using TransducerGen.Core.Machines;

namespace TransducerGen.Playground;

internal static class Endings
{
    private const int LongestReason = 500;

    /// <summary>How a run has ended, as a sentence.</summary>
    public static string Of(RunResult result) => result switch
    {
        { Output: not null } => "Accepted.",
        { Reason: { } reason } => $"Rejected at position {result.RejectedAt}: {Shortening.To(LongestReason, reason)}",
        { Looped: true } => "Rejected: the run has come back to an earlier position and state, and would never end.",
        _ => $"Rejected at position {result.RejectedAt}.",
    };
}
