using System.Text.RegularExpressions;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Patterns;

/// <summary>Reads the pattern and the replacement of a rule, and refuses one that cannot run in linear time.</summary>
internal static class RuleParser
{
    // netstandard2.0 has no name for it.
    private const RegexOptions NonBacktracking = (RegexOptions)1024;

    private const RegexOptions EcmaScriptOptions =
        RegexOptions.ECMAScript | RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.Compiled | RegexOptions.CultureInvariant;

    private const RegexOptions SupportedOptions =
        EcmaScriptOptions | RegexOptions.Singleline | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace | NonBacktracking;

    // The situations that a match can be in are numbered with one 64-bit word at run time.
    private const double MaxSituations = 1L << 60;

    /// <summary>Null, with the reason added to <paramref name="findings"/>, if the rule is malformed or refused.</summary>
    public static ParsedRule? Parse(RewriteRule rule, bool codeUnits, List<Finding> findings, Budget budget, IRuleNames? names = null)
    {
        var options = (RegexOptions)rule.Options;
        if (FaultIn(options) is { } fault)
        {
            findings.Add(new(FindingKind.UnsupportedPattern, rule.Origin, fault));
            return null;
        }

        var table = rule.TableName is null ? null : names!.TableNamed(rule.TableName);
        if (rule.TableName is not null && table is null)
        {
            findings.Add(names!.Unknown(rule.TableName, NameUse.Table, rule.Pattern.Locate(new(0, rule.Pattern.Value.Length))));
            return null;
        }

        var source = new PatternSource(rule.Pattern, names);
        try
        {
            var pattern = PatternParser.Parse(source, options, codeUnits, budget);
            var references = pattern.References.Count == 0 ? [] : ReferenceValues.Of(pattern, budget);
            CheckAnchorsBehind(pattern, references);
            CheckSituations(pattern, references, new(0, source.Length));

            var isEcmaScript = (options & RegexOptions.ECMAScript) != 0;
            var builder = new ReplacementBuilder(pattern.Groups, isEcmaScript, codeUnits, names, findings, budget);
            var replacement = rule.HasEvaluator ? builder.EveryGroup(rule.Origin)
                : table is null ? builder.Build(rule.Replacement)
                : builder.LookUp((options & RegexOptions.IgnoreCase) != 0 ? table.IgnoringCase : table, rule.Origin);
            var parsed = new ParsedRule(pattern.Root, pattern.Groups, builder.Slots, replacement)
            {
                ReferencedValues = references,
                Origin = rule.Origin,
                SurrogateMention = pattern.SurrogateMention is { } mention ? source.Locate(mention) : null,
            };
            var capturesOutside = builder.Slots.Count > 0 && pattern.Groups.Declarations.Any(group => group.IsInLookaround);
            return builder.HasFailed
                ? null
                : capturesOutside ? parsed with { OutsideCaptures = LookaroundCaptures.Of(parsed, budget) } : parsed;
        }
        catch (PatternException exception)
        {
            findings.Add(exception.Finding with { Range = source.Locate(exception.Finding.Range) });
            return null;
        }
    }

    private static string? FaultIn(RegexOptions options) =>
        (options & RegexOptions.RightToLeft) != 0
            ? "RegexOptions.RightToLeft is not supported: matches are looked for from the start of the text. "
                + "Remove it, or keep Regex for this pattern."
        : (options & ~SupportedOptions) is not RegexOptions.None and var unknown
            ? FormattableString.Invariant($"The RegexOptions value 0x{(int)unknown:X} is not supported. Remove it.")
        : (options & RegexOptions.ECMAScript) != 0 && (options & ~EcmaScriptOptions) != 0
            ? "As in Regex, RegexOptions.ECMAScript goes only with IgnoreCase, Multiline, Compiled and CultureInvariant. Remove the others."
        : null;

    private static void CheckAnchorsBehind(ParsedPattern pattern, EquatableArray<GroupValues> references)
    {
        // A lookbehind under a count of zero is in no tree, and its back-references are not listed.
        var kept = pattern.AnchorsBehind.Count == 0
            ? null
            : new HashSet<PatternNode>(pattern.Root.Descendants(), SameInstance<PatternNode>.Comparer);
        foreach (var (body, range) in pattern.AnchorsBehind)
        {
            if (kept!.Contains(body) && double.IsInfinity(body.MaxLength(references)))
            {
                throw new PatternException(
                    FindingKind.UnsupportedPattern,
                    range,
                    @"This \G is in a lookbehind with no upper length, which would have to be read anew after each match. "
                        + @"Give its repetitions an upper count, or match the text from \G on and put it back in the replacement.");
            }
        }
    }

    private static void CheckSituations(ParsedPattern pattern, EquatableArray<GroupValues> references, TextRange range)
    {
        var tested = new HashSet<int>();
        var situations = NestedCounts(pattern.Root, tested);
        foreach (var reference in references)
        {
            situations *= reference.Values.Count + 1;
            tested.Remove(reference.Group);
        }

        if (situations * Math.Pow(2, tested.Count) > MaxSituations)
        {
            throw new PatternException(
                FindingKind.Limit,
                range,
                "The nested counts of this pattern, and the texts that its back-references and conditionals tell apart, "
                    + "multiply past the limit of 2^60, which is fixed. Use * or + where the exact count does not matter.");
        }
    }

    /// <param name="tested">Gets the groups that conditionals test.</param>
    private static double NestedCounts(PatternNode node, HashSet<int> tested)
    {
        if (node is ConditionalNode conditional)
        {
            tested.Add(conditional.Group);
        }

        double most = 1;
        foreach (var child in node is ChoiceNode { Keys: not null } ? [] : node.Children())
        {
            most = child is SetNode ? most : Math.Max(most, NestedCounts(child, tested));
        }

        return node is LoopNode loop && (loop.Max ?? loop.Min) is > 1 and var count ? most * (count + 1.0) : most;
    }
}
