using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Patterns;

/// <summary>From the rules of one stage, as they were written, to their trees.</summary>
public static class RuleReader
{
    /// <summary>Null if a rule is malformed or refused. The first fault of each rule is added to <paramref name="findings"/>.</summary>
    public static RuleSet? Read(IReadOnlyList<RewriteRule> rules, List<Finding> findings, Budget budget, IRuleNames? names = null)
    {
        var reading = rules.FirstOrDefault(rule => rule.Reading != Reading.Unchosen)?.Reading ?? Reading.Unchosen;
        var parsed = new List<ParsedRule>();
        foreach (var rule in rules)
        {
            if ((rule.Reading == Reading.CodeUnits) != (reading == Reading.CodeUnits))
            {
                const string Message =
                    "The rules of one stage share one reading. Write 'codeunits' after each of their patterns, or after none.";
                findings.Add(new(FindingKind.Syntax, rule.Origin, Message));
            }
            else if (RuleParser.Parse(rule, reading == Reading.CodeUnits, findings, budget, names) is { } sound)
            {
                parsed.Add(sound);
            }
        }

        return parsed.Count < rules.Count
            ? null
            : new(parsed, reading == Reading.CodeUnits && parsed.Exists(CodeUnitReading.CanChangeResult));
    }

    /// <summary>
    /// Whether a rule is sure to give the same results in either reading, and so those of <c>Regex</c> in the default one.
    /// </summary>
    public static bool ReadingsAgree(RewriteRule rule, Budget budget) =>
        RuleParser.Parse(rule, codeUnits: true, [], budget) is { } byUnit
        && !CodeUnitReading.CanChangeResult(byUnit)
        && byUnit.Pattern == RuleParser.Parse(rule, codeUnits: false, [], budget)?.Pattern;
}
