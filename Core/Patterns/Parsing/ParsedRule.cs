using System.Text.RegularExpressions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>The text of a group, with a function applied to each character. A thread holds one for each that its replacement uses.</summary>
public readonly record struct Slot(int Group, CharacterFunction Function);

/// <summary>All the texts that a group can capture, as back-references of one kind tell them apart.</summary>
/// <param name="Values">
/// Distinct rows of sets. Each set is one character, with its other cases if <paramref name="IgnoreCase"/>, so two sets are equal or disjoint.
/// </param>
public sealed record GroupValues(int Group, bool IgnoreCase, EquatableArray<EquatableArray<CodePointSet>> Values);

/// <param name="Replacement">Its registers are indexes into <paramref name="Slots"/>.</param>
public sealed record ParsedRule(PatternNode Pattern, GroupTable Groups, IReadOnlyList<Slot> Slots, Word Replacement)
{
    // netstandard2.0 has no name for it.
    private const RegexOptions NonBacktracking = (RegexOptions)1024;

    private const RegexOptions SupportedOptions = RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.Singleline | RegexOptions.ExplicitCapture
        | RegexOptions.IgnorePatternWhitespace | RegexOptions.Compiled | RegexOptions.CultureInvariant | NonBacktracking;

    /// <summary>One entry for each distinct <see cref="BackReferenceNode"/> of the pattern.</summary>
    public EquatableArray<GroupValues> ReferencedValues { get; init; }

    /// <summary>Null, with the reasons added to <paramref name="findings"/>, if the rule is malformed or refused.</summary>
    public static ParsedRule? Parse(RewriteRule rule, List<Finding> findings, Budget budget)
    {
        var options = (RegexOptions)rule.Options;
        if ((options & ~SupportedOptions) is not RegexOptions.None and var refused)
        {
            findings.Add(new(FindingKind.UnsupportedPattern, rule.Origin, $"{Describe(refused)} is not supported. Remove it, or keep Regex for this pattern."));
            return null;
        }

        var reading = rule.Pattern;
        try
        {
            var (root, groups) = PatternParser.Parse(reading.Value, options, budget);
            var slots = new Numbering<Slot>();
            var replacement = new List<Item>();
            foreach (var template in rule.Replacement)
            {
                reading = template.Text;
                foreach (var part in ReplacementParser.Parse(reading.Value, groups))
                {
                    replacement.Add(new LiteralItem(Apply(template.Function, part.Text)));
                    if (part.Group is { } group)
                    {
                        replacement.Add(new RegisterItem(slots.NumberOf(new(group, template.Function))));
                    }
                }
            }

            reading = rule.Pattern;
            RefuseUsedCapturesInLookaround(groups, [.. slots.Values.Select(slot => slot.Group)]);
            return new(root, groups, slots.Values, Word.Of(replacement));
        }
        catch (PatternException exception)
        {
            findings.Add(exception.Finding with { Range = reading.Locate(exception.Finding.Range) });
            return null;
        }
    }

    private static string Describe(RegexOptions refused) =>
        (refused & RegexOptions.RightToLeft) != 0 ? "RegexOptions.RightToLeft"
        : (refused & RegexOptions.ECMAScript) != 0 ? "RegexOptions.ECMAScript"
        : FormattableString.Invariant($"The RegexOptions value 0x{(int)refused:X}");

    private static string Apply(CharacterFunction function, string text) => function == CharacterFunction.Identity
        ? text
        : string.Concat(CodePoints.Of(text).Select(c => CodePoints.ToText(function == CharacterFunction.Upper ? UnicodeTables.ToUpper(c) : UnicodeTables.ToLower(c))));

    private static void RefuseUsedCapturesInLookaround(GroupTable groups, HashSet<int> used)
    {
        if (groups.Declarations.Where((group, index) => group.IsInLookaround && used.Contains(groups.NumberOfCapture(index))).FirstOrDefault() is { } refused)
        {
            throw new PatternException(
                FindingKind.UnsupportedPattern,
                refused.Opening,
                "The replacement uses this group, but captures inside lookaround are not supported. Match the text outside the lookaround, and put it back in the replacement.");
        }
    }
}
