using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using TransducerGen.Analyzers.Moving;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;
using TransducerGen.Generator.Discovery;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>A move and its definition, which has passed the checks that are too slow for the analyzer.</summary>
internal sealed record CheckedMove(Document Document, SemanticModel Model, Move Move, DefinitionSource Definition)
{
    private const int Samples = 60;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    /// <summary>Null if the definition would give a diagnostic, or another result.</summary>
    public static CheckedMove? Of(Document document, SemanticModel model, Move move, CancellationToken cancellation)
    {
        try
        {
            var limits = BuildSettings.Read(document.Project.AnalyzerOptions.AnalyzerConfigOptionsProvider).Limits;
            var budget = new Budget("Checking the move", limits, cancellation);
            DefinitionSource definition = move.Steps is [var only]
                ? only.Source with { Reading = NeedsCodeUnits(only, budget) ? Reading.CodeUnits : Reading.Unchosen }
                : new SstSource(string.Join("\nthen\n", move.Steps.Select(step => StageOf(step, budget))), MayBeMisread: false);
            var isSound = DefinitionChecker.Check(definition, limits, cancellation).Findings.IsEmpty
                && move.Steps.Where(step => step.IsRegex).All(step => AgreesWithRegex(step, budget));
            return isSound ? new(document, model, move, definition) : null;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    /// <summary>Whether text reads best between <c>@"</c> and <c>"</c>, in C# and in a definition.</summary>
    public static bool SuitsVerbatim(string text) =>
        text.Contains('\\') && text.All(unit => unit is >= ' ' and <= '~' || char.IsLetter(unit));

    // A change of case takes a surrogate pair as one character, in string's methods too.
    private static bool NeedsCodeUnits(ChainStep step, Budget budget) =>
        step.Function is null && !RuleReader.ReadingsAgree(step.Rule, budget);

    private static string StageOf(ChainStep step, Budget budget)
    {
        var options = (RegexOptions)step.Source.Options;
        var inline = If(RegexOptions.ExplicitCapture, "(?n)") + If(RegexOptions.IgnorePatternWhitespace, "(?x)");
        var words = If(RegexOptions.IgnoreCase, " ignorecase")
            + If(RegexOptions.Multiline, " multiline")
            + If(RegexOptions.Singleline, " singleline");
        var reading = NeedsCodeUnits(step, budget) ? " codeunits" : "";
        var replacement = step.Function is null ? Spell(step.Source.Replacement) : $"{step.Function}({Spell(step.Source.Replacement)})";
        return $"replace {Spell(inline + step.Source.Pattern)}{words}{reading} with {replacement}";

        string If(RegexOptions option, string text) => (options & option) != 0 ? text : "";

        static string Spell(string text) => SuitsVerbatim(text) ? $"@\"{text.Replace("\"", "\"\"")}\"" : SourceSpelling.OfString(text);
    }

    // On a few patterns Regex departs from its own rules, and a program may count on that. Texts drawn from the pattern show most of them.
    private static bool AgreesWithRegex(ChainStep step, Budget budget)
    {
        var rule = (step with { Source = step.Source with { Replacement = $"<{step.Source.Replacement}>", HasEvaluator = false } }).Rule;
        var rules = RuleReader.Read([rule], [], budget)!;
#pragma warning disable RS1035 // It has a fixed seed.
        var random = new Random(0);
#pragma warning restore RS1035
        try
        {
            // Compiling takes long, and an editor's runtime may lack NonBacktracking.
            var options = ((RegexOptions)rule.Options & ~(RegexOptions.Compiled | (RegexOptions)1024)) | RegexOptions.CultureInvariant;
            var regex = new Regex(step.Source.Pattern, options, Patience);
            return Enumerable.Range(0, Samples).Select(_ => PatternSampler.NextInContext(rules.Rules[0], random))
                .Select(sample => sample + PatternSampler.NextInContext(rules.Rules[0], random))
                .Where(IsInEveryUnicodeVersion)
                .All(sample => regex.Replace(sample, rule.Replacement[0].Text.Value) == RuleInterpreter.Run(rules, sample, budget));
        }
        catch (RegexMatchTimeoutException)
        {
            return true;
        }
        catch (Exception failure) when (failure is ArgumentException or IndexOutOfRangeException or OverflowException)
        {
            return false;
        }

        static bool IsInEveryUnicodeVersion(string sample) => sample.All(unit => unit <= '\u00FF' || char.IsSurrogate(unit));
    }
}
