using TransducerGen.Core.Patterns;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Syntax;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Definitions;

/// <summary>TGEN031: rules that speak of surrogates and choose no reading, with a text on which the two readings differ.</summary>
internal static class ReadingAdvice
{
    private const int SamplesPerRule = 40;
    private const int LongestSample = 200;
    private const string Emoji = "\U0001F600";

    // A warning is not worth a slow build.
    private static readonly Limits Allowance = new(MaxStates: 2_000);
    private static readonly CodePointSet Preferred = CodePointSet.FromCodePoints([Emoji[0], Emoji[1], CodePoints.At(Emoji, 0)]);

    /// <param name="rules">What was read from <paramref name="written"/>.</param>
    public static Finding? For(IReadOnlyList<RewriteRule> written, RuleSet rules, Scope scope)
    {
        if (written.Any(rule => rule.Reading != Reading.Unchosen) || rules.Rules.All(rule => rule.SurrogateMention is null))
        {
            return null;
        }

        try
        {
            var budget = new Budget("Comparing the readings", Allowance, scope.Reader.Cancellation);
            var byUnits = RuleReader.Read([.. written.Select(rule => rule with { Reading = Reading.CodeUnits })], [], budget, scope);
            if (byUnits is null || FindDifference(rules, byUnits, budget) is not var (mention, input))
            {
                return null;
            }

            var (units, points) = scope.Reader.IsAttribute
                ? ("Characters = SstCharacters.CodeUnits", "SstCharacters.CodePoints")
                : ("'codeunits' after the pattern", "'codepoints'");
            var message =
                $"This speaks of surrogates, but by default a pair is one character here. So {SourceSpelling.OfString(input)} gives "
                + $"{ResultOf(rules)}, where Regex gives {ResultOf(byUnits)}. "
                + $"Write {units} for the result of Regex, or {points} to keep this one.";
            return new(FindingKind.ReadingUnchosen, mention, message) { OptionOffsets = [.. written.Select(rule => rule.OptionOffset)] };

            string ResultOf(RuleSet reading) =>
                RuleInterpreter.Run(reading, input, budget) is { } output ? SourceSpelling.OfString(output) : "reject";
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private static (TextRange Mention, string Input)? FindDifference(RuleSet byPoints, RuleSet byUnits, Budget budget)
    {
        foreach (var (rule, unitRule) in byPoints.Rules.Zip(byUnits.Rules, (first, second) => (first, second)))
        {
            // The rule alone must differ too, or the fault would be another's.
            var (alone, unitsAlone) = (byPoints with { Rules = [rule] }, byUnits with { Rules = [unitRule] });
            if (rule.SurrogateMention is { } mention
                && Samples(rule, unitRule)
                    .FirstOrDefault(input => Differ(alone, unitsAlone, input) && Differ(byPoints, byUnits, input)) is { } found)
            {
                return (mention, found);
            }
        }

        return null;

        bool Differ(RuleSet left, RuleSet right, string input) =>
            RuleInterpreter.Run(left, input, budget) != RuleInterpreter.Run(right, input, budget);
    }

    private static IEnumerable<string> Samples(ParsedRule rule, ParsedRule unitRule)
    {
        var random = new Random(0);
        var drawn = Enumerable.Range(0, SamplesPerRule)
            .Select(index => PatternSampler.Next(index % 2 == 0 ? unitRule : rule, random, Preferred));
        return drawn.Where(text => text.Length <= LongestSample).Select(WellFormed).Prepend($"a{Emoji}b");
    }

    private static string WellFormed(string text) => string.Concat(CodePoints.Of(text).Select(character =>
        !CodePoints.IsSurrogate(character) ? CodePoints.ToText(character)
        : char.IsHighSurrogate((char)character) ? $"{(char)character}{Emoji[1]}"
        : $"{Emoji[0]}{(char)character}"));
}
