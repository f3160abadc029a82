using System.Text;
using System.Text.RegularExpressions;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Tests.Patterns;

/// <summary>Compares the reference interpreter of rules with <see cref="Regex"/>.</summary>
internal sealed class RegexOracle
{
    private readonly List<string> _differences = [];

    // The rule sets on which .NET gives no answer, or more than one and ours among them.
    private readonly List<string> _disputed = [];

    public static Regex RegexOf(RewriteRule rule, RegexOptions engine = RegexOptions.None) =>
        new(
            rule.Pattern.Value,
            (RegexOptions)rule.Options | RegexOptions.CultureInvariant | engine,
            TimeSpan.FromMilliseconds(engine == RegexOptions.None ? 200 : 2_000));

    /// <summary>Backtracking can take too long, and some lazy loops over empty groups make the engines throw.</summary>
    public static bool IsFailureOfRegex(Exception exception) =>
        exception is RegexMatchTimeoutException or IndexOutOfRangeException
            or ArgumentException or OverflowException or OutOfMemoryException;

    public void Compare(EquatableArray<RewriteRule> rules, RuleSet parsed, IEnumerable<string> inputs)
    {
        Regex[] interpreted = [.. rules.Select(rule => RegexOf(rule))];
        foreach (var input in inputs)
        {
            var (expected, actual) = (Replace(rules, interpreted, input), parsed.Run(input));
            if (expected != actual)
            {
                var compiled = Replace(rules, [.. rules.Select(rule => RegexOf(rule, RegexOptions.Compiled))], input);
                var isDisputed = expected is null || compiled == actual || Replace(rules, [.. rules.Select(Unoptimized)], input) == actual;
                (isDisputed ? _disputed : _differences).Add(
                    $"{Rewrites.Describe(rules)} on {Quoted(input)} gives {Quoted(actual)}; "
                    + $"interpreted {Quoted(expected)}, compiled {Quoted(compiled)}");
                return;
            }
        }
    }

    public void AssertAgreement(int compared)
    {
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{compared} compared, {_differences.Count} differ, {_disputed.Count} disputed:\n{Shortest(_disputed)}");
        Assert.True(_differences.Count == 0, Shortest(_differences));
        Assert.InRange(_disputed.Count, 0, 1 + (compared / 200));

        static string Shortest(List<string> lines) => string.Join("\n", lines.OrderBy(line => line.Length).Take(10));
    }

    // The same pattern, spelt so that faulty optimizations miss it:
    // -+\B and [^a]+\b never give back a character, (?:a+|){2} needs two a's, and (?>a+){2} can match.
    private static Regex Unoptimized(RewriteRule rule)
    {
        const string Always = @"(?!\A(?!\A))";
        var pattern = Regex.Replace(rule.Pattern.Value, @"\\.|\[[^\]]*\]|\||\(\?>", token => token.Value switch
        {
            @"\B" => @"(?!\b)",
            @"\b" => @"(?!\B)",
            "|" => $"{Always}|{Always}",
            "(?>" => $"(?>{Always}",
            var other => other,
        });
        return RegexOf(rule with { Pattern = LocatedText.At(pattern, 0) }, RegexOptions.Compiled);
    }

    private static string Quoted(string? text) => text is null ? "nothing" : SourceSpelling.OfString(text);

    // Null if Regex fails to give an answer.
    private static string? Replace(EquatableArray<RewriteRule> rules, Regex[] regexes, string input)
    {
        try
        {
            return regexes is [var only]
                ? only.Replace(input, rules[0].Replacement[0].Text.Value)
                : ReplaceInOnePass(rules, regexes, input);
        }
        catch (Exception exception) when (IsFailureOfRegex(exception))
        {
            return null;
        }
    }

    private static string ReplaceInOnePass(EquatableArray<RewriteRule> rules, Regex[] regexes, string input)
    {
        var output = new StringBuilder();
        var copied = 0;
        for (var from = 0; from <= input.Length;)
        {
            var (rule, match) = regexes.Select(regex => regex.Match(input, from))
                .Index()
                .MinBy(found => found.Item.Success ? found.Item.Index : int.MaxValue);
            if (!match.Success)
            {
                break;
            }

            output.Append(input[copied..match.Index]).Append(match.Result(rules[rule].Replacement[0].Text.Value));
            copied = match.Index + match.Length;
            from = match.Length == 0 ? copied + 1 : copied;
        }

        return output.Append(input[copied..]).ToString();
    }
}
