using TransducerGen.Core.Patterns;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Definitions;

/// <summary>Well-formed inputs that may refute a claim: single characters, the inputs of tests, and matches of the patterns.</summary>
internal static class LikelyInputs
{
    private const int Samples = 300;

    /// <summary>Always the same, and made only when they are asked for.</summary>
    public static IEnumerable<string> Of(Definition[] definitions, RuleSet? claimed = null)
    {
        var characters = CodePointSet.Ascii.CodePoints.OrderBy(character => character < ' ').Select(CodePoints.ToText);
        var tests = definitions.SelectMany(definition => definition.Tests).Select(test => test.Input);
        return characters.Prepend("").Concat(tests).Concat(Matches(definitions, claimed))
            .Where(input => !CodePoints.Of(input).Any(CodePoints.IsSurrogate));
    }

    private static IEnumerable<string> Matches(Definition[] definitions, RuleSet? claimed)
    {
        var stages = definitions.SelectMany(definition => definition.SingleStages);
        var rules = stages.Select(stage => stage.Rules).Append(claimed).SelectMany(set => set?.Rules ?? []).ToList();
        var random = new Random(0);
        for (var count = 0; count < Samples && rules.Count > 0; count++)
        {
            yield return count < Samples / 2 ? Match() : Match() + Match();
        }

        string Match() => PatternSampler.NextInContext(rules[random.Next(rules.Count)], random);
    }
}
