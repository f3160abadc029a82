using System.Text.RegularExpressions;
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
        LocatedText.At(pattern, 0), (int)options, [new(LocatedText.At(replacement, pattern.Length + 1), CharacterFunction.Identity)], new(0, pattern.Length));

    public static RewriteRule Rule(RandomPattern pattern) => Rule(pattern.Pattern, pattern.Replacement, pattern.Options);

    public static RewriteResult Compile(params EquatableArray<RewriteRule> rules) => RewriteCompiler.Compile(rules, Limits.Default, TestContext.Current.CancellationToken);

    /// <summary>Under low limits, so that a random pattern that explodes does so quickly.</summary>
    public static RewriteResult CompileSmall(params EquatableArray<RewriteRule> rules) => RewriteCompiler.Compile(rules, new(MaxStates: 400), TestContext.Current.CancellationToken);

    public static StreamingMachine MachineOf(params EquatableArray<RewriteRule> rules)
    {
        var result = Compile(rules);
        Assert.Empty(result.Findings);
        return result.Machine!;
    }

    public static string? Run(this StreamingMachine machine, string input) => Interpreter.Run(machine, input).Output;

    public static string Describe(IEnumerable<RewriteRule> rules) => string.Join("; ", rules.Select(rule =>
        $"{SourceSpelling.OfString(rule.Pattern.Value)} ({(RegexOptions)rule.Options}) with {SourceSpelling.OfString(rule.Replacement[0].Text.Value)}"));
}
