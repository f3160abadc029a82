using System.Text.RegularExpressions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Tests.Patterns;

/// <summary>What the tests of rewrite rules share.</summary>
internal static class Rewrites
{
    public static int Seed => FuzzSettings.Seed(1);

    public static int Iterations(int usual) => FuzzSettings.Iterations(usual);

    /// <summary>Located as in an attribute: the pattern, a line feed and the replacement.</summary>
    public static RewriteRule Rule(string pattern, string replacement, RegexOptions options = RegexOptions.None) => new(
        LocatedText.At(pattern, 0), (int)options, [new(LocatedText.At(replacement, pattern.Length + 1), CharacterFunction.Identity)], new(
            0, pattern.Length));

    public static RewriteRule Rule(RandomPattern pattern) =>
        Rule(pattern.Pattern, pattern.Replacement, pattern.Options) with { Reading = pattern.Reading };

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static Budget NewBudget() => new("The test", Limits.Default, Cancellation);

    public static CheckedDefinition Check(DefinitionSource source) => DefinitionChecker.Check(source, Limits.Default, Cancellation);

    public static RewriteResult Compile(params EquatableArray<RewriteRule> rules) => Compile(rules, Limits.Default);

    /// <summary>Under low limits, so that a random pattern that explodes does so quickly.</summary>
    public static RewriteResult CompileSmall(params EquatableArray<RewriteRule> rules) => Compile(rules, new Limits(MaxStates: 150));

    public static StreamingMachine MachineOf(params EquatableArray<RewriteRule> rules)
    {
        var result = Compile(rules);
        Assert.Empty(result.Findings);
        return result.Machine!;
    }

    public static string? Run(this StreamingMachine machine, string input) => Interpreter.Run(machine, input).Output;

    public static string Run(this RuleSet rules, string input) => RuleInterpreter.Run(rules, input, NewBudget())!;

    public static string Describe(IEnumerable<RewriteRule> rules) => string.Join("; ", rules.Select(rule =>
        $"{SourceSpelling.OfString(rule.Pattern.Value)} ({(RegexOptions)rule.Options}, {rule.Reading}) "
        + $"with {SourceSpelling.OfString(rule.Replacement[0].Text.Value)}"));

    private static RewriteResult Compile(EquatableArray<RewriteRule> written, Limits limits)
    {
        var findings = new List<Finding>();
        var rules = RuleReader.Read(written, findings, NewBudget());
        findings.RemoveAll(finding => finding.Severity != Severity.Error);
        try
        {
            var lowered = rules?.LowerWithin(limits, Cancellation);
            return new(rules, lowered?.Machine, [.. findings]);
        }
        catch (LimitExceededException exception)
        {
            return new(rules, null, [.. findings, new(FindingKind.Limit, written[0].Origin, exception.Message)]);
        }
    }
}

/// <param name="Rules">Null if a rule is malformed or refused.</param>
/// <param name="Machine">Null then, and also if it is too large.</param>
internal sealed record RewriteResult(RuleSet? Rules, StreamingMachine? Machine, EquatableArray<Finding> Findings);
