using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Compiler.Planning.Rules.Starting;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Compiler.Planning;

/// <summary>The <i>kinds</i> of character that a chain looks for in a short text, so as to leave out stages that cannot match.</summary>
/// <param name="Table">For the runtime's Census.</param>
/// <param name="Stages">One for each stage.</param>
internal sealed record CensusPlan(IReadOnlyList<byte> Table, IReadOnlyList<StageKinds> Stages);

/// <param name="Needed">
/// A bit for each kind, of which the text must have one for the stage to change it; 0 if the stage always runs.
/// </param>
/// <param name="Sought">Those characters, for a reader.</param>
/// <param name="Added">The kinds that its result may have though its input has not; null if that is not known.</param>
internal sealed record StageKinds(int Needed, RoughSet Sought, int? Added);

/// <summary>Shares out the eight kinds of a census among the stages of a chain.</summary>
internal static class CensusPlanner
{
    private const int MostKinds = 8;

    // Most short texts have a character of any kind that is commoner than this.
    private const double MostFrequency = 0.04;

    private static readonly Block AboveAscii = new(Lows: 0xFFFF, Highs: 0xFF00);

    public static CensusPlan Plan(IReadOnlyList<Strategy> stages)
    {
        List<Block> kinds = [];
        List<(int Kinds, RoughSet Set)> needs = [.. stages.Select(NeededBy).Select(set => (Allot(kinds, set), set))];
        var ofStages = stages.Zip(needs, (stage, need) => new StageKinds(need.Kinds, need.Set, AddedBy(stage, kinds)));
        return new(Block.Table(kinds), [.. ofStages]);
    }

    private static RoughSet NeededBy(Strategy stage) =>
        stage is RulePlan { Rules.Otherwise: null, Start.Edges: [] } rules ? Rarest(rules.Pattern.Root) : RoughSet.All;

    /// <summary>The rarest set that was found to have a member in every match.</summary>
    private static RoughSet Rarest(PatternNode node) => node switch
    {
        _ when node.CanBeEmpty => RoughSet.All,
        SetNode single => RoughSet.Of(single.Set),
        WordsNode list => RoughSet.UnionOf(list.Words.Rows.Select(word => word[0]).Distinct().Select(RoughSet.Of)),
        ChoiceNode or IfSetNode => RoughSet.UnionOf(Extent.Children(node).Select(Rarest)),
        _ => Extent.Children(node).Select(Rarest).DefaultIfEmpty(RoughSet.All).OrderBy(set => set.Frequency).First(),
    };

    /// <returns>A bit for each kind that the set needs; 0 if it is too common, or there are no kinds left for it.</returns>
    private static int Allot(List<Block> kinds, RoughSet set)
    {
        List<Block> blocks = [.. Block.Of(set.Ascii)];
        var joined = blocks.Aggregate(default(Block), (all, block) => all.Join(block));
        blocks = blocks.Count > 1 && joined.Frequency < MostFrequency ? [joined] : blocks;
        blocks.AddRange(set.HasAboveAscii ? [AboveAscii] : []);
        List<Block> fresh = [.. blocks.Except(kinds)];
        if (set.OnlyAscii.Frequency >= MostFrequency || kinds.Count + fresh.Count > MostKinds)
        {
            return 0;
        }

        kinds.AddRange(fresh);
        return blocks.Sum(block => 1 << kinds.IndexOf(block));
    }

    private static int? AddedBy(Strategy stage, List<Block> kinds)
    {
        if (stage is not RulePlan { Rules: var rules }
            || rules.Callees.Any()
            || rules.Rules.Any(rule => rule.Slots.Any(slot => slot.Function != CharacterFunction.Identity)))
        {
            return null;
        }

        var units = rules.Rules.SelectMany(rule => rule.Replacement.Items).OfType<LiteralItem>().SelectMany(literal => literal.Text);
        List<Block> written = [.. Block.Of(units.Select(unit => Math.Min((int)unit, 0xFF)))];
        return kinds.Select((kind, index) => written.Exists(kind.Overlaps) ? 1 << index : 0).Sum();
    }
}
