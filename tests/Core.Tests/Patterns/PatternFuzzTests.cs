using System.Text.RegularExpressions;
using TransducerGen.Core.Patterns;
using static TransducerGen.Core.Tests.Patterns.Rewrites;

namespace TransducerGen.Core.Tests.Patterns;

/// <summary>Mutates patterns and replacements. FUZZ_SEED and FUZZ_ITERATIONS make a longer run.</summary>
public class PatternFuzzTests
{
    private static readonly string[] PatternPieces =
    [
        .. @"( ) ( ) [ ] [ ] [^ - -[ { } , | * + ? \ \ . ^ $ # : < > ' = ! 0 1 2 8 a b c k n x A P _ é".Split(' '),
        .. @"(? (?: (?< (?' (?<n> (?<1> (?<10> (?= (?! (?<= (?<! (?> (?( (?(1) (?(n) (?# (?x) (?i) (?-i: (?n) (?+M)".Split(' '),
        .. "{2} {1, {0,3} {99999999999} [:a:]".Split(' '),
        .. @"\d \W \s \b \B \Z \G \k \k<n> \< \1 \10 \07 \400 \x4 \x61 \u00e9 \c \ca \e \- \] \p \p{ \p{Ll} \P{Lu} \p{IsBasicLatin}".Split(
            ' '),
        " ", "\n", "\t", "\v", "\f", "\0", "\u200D",
    ];

    private static readonly string[] ReplacementPieces = @"$ $ $$ ${ { } 0 1 2 01 10 n x & + ` ' _ \ é 99999999999".Split(' ');

    private readonly Random _random = new(Seed);

    [Fact]
    public void Mutants_are_accepted_and_run_as_by_Regex()
    {
        var oracle = new RegexOracle();
        var count = Iterations(1_500);
        int compared = 0, malformed = 0;
        for (var i = 0; i < count; i++)
        {
            var rule = NextMutant();
            var result = CompileSmall(rule);
            var described = Describe([rule]);
            var isValid = RegexAccepts(rule);
            if (result.Rules is { } rules)
            {
                // Regex counts groups in a first pass that misreads a subtraction after one character,
                // as in [k$-[-[]], and may refuse it there.
                Assert.True(isValid || rule.Pattern.Value.Contains("-[", StringComparison.Ordinal), $"Regex refuses {described}");
                if (isValid)
                {
                    string[] inputs = [.. Enumerable.Range(0, 8).Select(_ => NextInput(rule.Pattern.Value))];
                    oracle.Compare([rule], rules, inputs);
                    MachineAgreement.Check([rule], result, inputs);
                }

                compared++;
                continue;
            }

            var finding = Assert.Single(result.Findings);
            Assert.InRange(finding.Range.End, finding.Range.Start, rule.Replacement[0].Text.Offsets[^1]);
            Assert.False(isValid && finding.Kind == FindingKind.Syntax, $"Regex accepts {described}: {finding}");
            malformed += isValid ? 0 : 1;
        }

        oracle.AssertAgreement(compared);
        Assert.True(compared > count / 5 && malformed > count / 5, $"{compared} compared, {malformed} malformed");
    }

    private static bool RegexAccepts(RewriteRule rule)
    {
        try
        {
            // With no room for a match, it still parses the replacement.
            RegexOracle.RegexOf(rule).Replace("", rule.Replacement[0].Text.Value, count: 0);
            return true;
        }
        catch (Exception exception) when (exception is RegexParseException or IndexOutOfRangeException)
        {
            // The second is what .NET throws for an ECMAScript pattern that ends in "[^".
            return false;
        }
    }

    private RewriteRule NextMutant()
    {
        var random = _random.Next(2) == 0 ? RandomPatterns.Next(_random) : RandomPatterns.NextExtended(_random);
        var everyday = EverydayPatterns.All[_random.Next(EverydayPatterns.All.Count)];
        var (pattern, replacement, options) = _random.Next(4) switch
        {
            0 => (random.Pattern, random.Replacement, random.Options),
            1 => (everyday.Pattern, everyday.Replacement, everyday.Options),
            2 => ($"[{string.Concat(_random.GetItems(PatternPieces, 3))}]", "<$&>", random.Options),
            _ => (string.Concat(_random.GetItems(PatternPieces, 2)), random.Replacement, random.Options),
        };
        var rule = Rule(Mutate(pattern, PatternPieces, _random.Next(4)), Mutate(replacement, ReplacementPieces, _random.Next(3)), options);

        // Only in this reading do the results agree where a mutation has split a pair.
        return rule.Pattern.Value.Any(char.IsSurrogate) || rule.Pattern.Value.Contains(@"\uD", StringComparison.Ordinal)
            ? rule with { Reading = Reading.CodeUnits }
            : rule with { Reading = random.Reading };
    }

    private string Mutate(string text, string[] pieces, int times)
    {
        for (; times > 0; times--)
        {
            var start = _random.Next(text.Length + 1);
            var end = Math.Min(text.Length, start + _random.Next(4));
            text = _random.Next(5) switch
            {
                0 => text[..start] + text[end..],
                1 => text.Insert(_random.Next(text.Length + 1), text[start..end]),
                2 => text[..start] + pieces[_random.Next(pieces.Length)] + text[end..],
                _ => text.Insert(start, pieces[_random.Next(pieces.Length)]),
            };
        }

        return text;
    }

    // The pattern's own characters are the likeliest to match what a mutation made of it.
    private string NextInput(string pattern) => _random.Next(3) switch
    {
        0 => RandomPatterns.NextInput(_random),
        1 => new(_random.GetItems<char>(pattern + "a\u0001\b", _random.Next(12))),
        _ => Mutate(pattern[..Math.Min(pattern.Length, 16)], PatternPieces, 1),
    };
}
