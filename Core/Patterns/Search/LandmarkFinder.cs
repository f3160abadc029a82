using System.Numerics;
using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Search;

/// <summary>Finds stretches of text that every match of a pattern contains. Assertions are passed over: they only take matches away.</summary>
internal sealed class LandmarkFinder(Alphabet alphabet, Budget budget)
{
    // Of one sequence. What follows them still counts towards their runs.
    private const int MaxParts = 128;

    private readonly Dictionary<PatternNode, Outline> _outlines = new(SameInstance<PatternNode>.Comparer);
    private readonly Dictionary<ChoiceNode, Mark?> _shared = new(SameInstance<ChoiceNode>.Comparer);
    private readonly Dictionary<BigInteger, CodePointSet> _sets = [];

    /// <summary>At least one, unless the pattern can match the empty string.</summary>
    public EquatableArray<Landmark> Find(PatternNode pattern) =>
        [.. MarksOf(pattern).Take(MaxParts).Select(mark => new Landmark(SetOf(mark.Before.Anywhere), mark.Before.MaxLength, [.. mark.Run.Select(SetOf)]))];

    // The parts that every match goes through, in order.
    private static void Flatten(PatternNode pattern, List<PatternNode> parts)
    {
        switch (pattern)
        {
            case LookaroundNode:
                break;
            case CaptureNode capture:
                Flatten(capture.Body, parts);
                break;
            case SequenceNode sequence:
                foreach (var part in sequence.Parts)
                {
                    Flatten(part, parts);
                }

                break;
            case LoopNode { CanBeEmpty: false } loop:
                var unrolled = 0;
                for (; unrolled < Math.Min(loop.Min, Outline.Width) && parts.Count < MaxParts; unrolled++)
                {
                    Flatten(loop.Body, parts);
                }

                if (unrolled != loop.Max)
                {
                    parts.Add(loop with { Min = loop.Min - unrolled, Max = loop.Max - unrolled, CanBeEmpty = unrolled == loop.Min });
                }

                break;
            default:
                parts.Add(pattern);
                break;
        }
    }

    private List<Mark> MarksOf(PatternNode pattern)
    {
        var parts = new List<PatternNode>();
        Flatten(pattern, parts);
        var from = new Outline[parts.Count + 1];
        from[parts.Count] = Outline.Empty;
        for (var i = parts.Count - 1; i >= 0; i--)
        {
            budget.Spend(Outline.Width * Outline.Width);
            from[i] = OutlineOf(parts[i]).Then(from[i + 1]);
        }

        var marks = new List<Mark>();
        var before = Outline.Empty;
        for (var i = 0; i < Math.Min(parts.Count, MaxParts); i++)
        {
            if (from[i].CertainRun is { Length: > 0 } run)
            {
                marks.Add(new(before, run));
            }

            if (parts[i] is ChoiceNode { CanBeEmpty: false } choice && SharedMark(choice) is { Before.MaxLength: not 0 } shared)
            {
                marks.Add(shared with { Before = before.Then(shared.Before) });
            }

            before = before.Then(OutlineOf(parts[i]));
        }

        return marks;
    }

    // Joins the rarest-looking landmark of each branch, wherever in the branch it stands.
    private Mark? SharedMark(ChoiceNode choice)
    {
        if (!_shared.TryGetValue(choice, out var shared))
        {
            foreach (var branch in choice.Branches)
            {
                var mark = MarksOf(branch).OrderBy(mark => Commonness(SetOf(mark.Run[0]))).First();
                shared = shared is null ? mark : new(shared.Before.Or(mark.Before), [.. shared.Run.Zip(mark.Run, (left, right) => left | right)]);
            }

            _shared[choice] = shared;
        }

        return shared;
    }

    // Small letters and spaces make up most text. Among words, the first letter does as well as any.
    private static int Commonness(CodePointSet set) => Enumerable.Range(0, 0x80).Where(set.Contains).Sum(c => c is ' ' or (>= 'a' and <= 'z') ? 4 : 1);

    private Outline OutlineOf(PatternNode pattern)
    {
        if (!_outlines.TryGetValue(pattern, out var outline))
        {
            budget.Spend((Outline.Width * Outline.Width) + alphabet.Count);
            _outlines[pattern] = outline = pattern switch
            {
                SetNode single => Outline.Of(alphabet.ClassesIn(single.Set).Aggregate(BigInteger.Zero, (bits, index) => bits | (BigInteger.One << index))),
                SequenceNode sequence => sequence.Parts.Select(OutlineOf).Aggregate(Outline.Empty, (left, right) => left.Then(right)),
                ChoiceNode choice => choice.Branches.Select(OutlineOf).Aggregate((left, right) => left.Or(right)),
                LoopNode loop => OutlineOf(loop.Body).Repeated(loop.Min, loop.Max),
                CaptureNode capture => OutlineOf(capture.Body),
                _ => Outline.Empty,
            };
        }

        return outline;
    }

    private CodePointSet SetOf(BigInteger classes) =>
        _sets.TryGetValue(classes, out var set) ? set : _sets[classes] = alphabet.UnionOf(Enumerable.Range(0, alphabet.Count).Where(index => !(classes >> index).IsEven));

    /// <summary>A <see cref="Landmark"/> over classes.</summary>
    private sealed record Mark(Outline Before, BigInteger[] Run);
}
