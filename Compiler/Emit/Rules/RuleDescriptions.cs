using TransducerGen.Compiler.Planning;
using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Compiler.Planning.Rules.Starting;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Compiler.Emit;

/// <summary>The prose that names the choices made for rewrite rules.</summary>
internal static class RuleDescriptions
{
    public static IEnumerable<string> Header(RulePlan plan) =>
    [
        plan.Matcher is null
            ? "Runs in the rule interpreter, as a matcher would be too large. Matches are noted, and the result is written once."
            : "Runs as a matcher that notes the matches; the result is written once. "
                + "If it backtracks too much, the rule interpreter takes over.",
        $"  Attempts are made {string.Join(", and ", Places(plan.Start).DefaultIfEmpty("nowhere, as nothing can match"))}.",
        .. plan.Sieve is null ? Array.Empty<string>() : ["  A sieve takes over where matches are dense, and in a short stage."],
    ];

    public static string Sought(ProbePlan plan) => "Finds " + string.Join(
        ", with ", plan.Sought.Select(probe => FormattableString.Invariant($"{Describe(probe.Set)} at offset {probe.Offset}")).Distinct());

    public static string Describe(RoughSet set) =>
        (set.Low | set.High) == 0 && set.HasAboveAscii ? "a character above ASCII"
        : PatternText.Of(new SetNode(set.OnlyAscii.ToSet())) + (set.HasAboveAscii ? " or a character above ASCII" : "");

    private static IEnumerable<string> Places(StartPlan start)
    {
        string?[] places =
        [
            start.TriesTextStart ? "at the start of the text" : null,
            start.TriesPreviousEnd ? "where the last match ended" : null,
            start.FromEnd is null ? null : "in the tail that is found by reading from the right",
            start switch
            {
                { FromLandmark: not null } => "just before each landmark that a vector search finds",
                { Search: not null } or { FarSearch: not null } =>
                    $"{(start.SearchesTail ? "there only " : "")}where a vector search finds that a match may start",
                { IsAnchored: false, FromEnd: null } => "at every place",
                _ => null,
            },
        ];
        return places.OfType<string>();
    }
}
