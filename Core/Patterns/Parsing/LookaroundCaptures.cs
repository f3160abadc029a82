namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>Bounds what a replacement copies from outside its match, where many matches may see the same text.</summary>
internal static class LookaroundCaptures
{
    /// <exception cref="PatternException">The output may grow faster than the input.</exception>
    public static EquatableArray<OutsideCapture> Of(ParsedRule rule)
    {
        HashSet<int> used = [.. rule.Slots.Select(slot => slot.Group)];
        return
        [
            .. from capture in Kept(rule.Pattern)
               let number = rule.Groups.NumberOfCapture(capture.Index)
               where used.Contains(number) && rule.Groups.Declarations[capture.Index].IsInLookaround
               group Bound(rule, capture, number) by number into bounds
               select new OutsideCapture(bounds.Key, bounds.Max(bound => bound.PerMatch), bounds.Sum(bound => bound.PerCharacter)),
        ];
    }

    // What a negative lookaround captures is forgotten.
    private static IEnumerable<CaptureNode> Kept(PatternNode node) => node switch
    {
        LookaroundNode { IsNegated: true } => [],
        CaptureNode capture => Kept(capture.Body).Prepend(capture),
        _ => node.Children().SelectMany(Kept),
    };

    private static OutsideCapture Bound(ParsedRule rule, CaptureNode capture, int group) =>
        capture.MaxLength(rule.ReferencedValues) is var length && !double.IsInfinity(length)
            ? new(group, length, 0)
            : throw new PatternException(
                FindingKind.Unbounded,
                rule.Groups.Declarations[capture.Index].Opening,
                "The replacement uses this group, which captures text of any length outside the match. Many matches may then copy "
                    + "the same text, and the output grow quadratically. Give the group an upper count, or match the text and put it back.");
}
