using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Patterns;

/// <summary>Rewrite rules that run in one pass. At each position, the first that matches wins.</summary>
/// <param name="ReadsCodeUnits">Whether the halves of a surrogate pair are two characters, and that can change a result.</param>
public sealed record RuleSet(IReadOnlyList<ParsedRule> Rules, bool ReadsCodeUnits = false);
