using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Generator.Planning;

/// <summary>Decides the branches and the loop of each node, and which nodes share a method.</summary>
internal sealed class CodePlanner(RunPlan run, PlannerSettings settings, Budget budget)
{
    private readonly Dictionary<EquatableArray<int>, CodePointSet> _guards = [];

    /// <param name="idleNodeAfter">The nodes of the hints' idle states.</param>
    public CodePlan Plan(bool countsSteps, SearchHints? hints, EquatableArray<int> idleNodeAfter)
    {
        var search = hints is null ? null : SearchPlanner.Choose(hints, idleNodeAfter, FirstCharacters(idleNodeAfter));
        var idle = new HashSet<int>(search?.IdleNodeAfter ?? []);
        var enteredFromRight = new HashSet<int>(run.Nodes.SelectMany(node => node.Steps).Where(step => step.Move == Move.Left).Select(step => step.Target));
        EquatableArray<StateBlock> blocks = [.. run.Nodes.Select((node, index) =>
        {
            var branches = BranchesOf(node);
            var loop = settings.Optimize && !idle.Contains(index) ? LoopPlanner.Choose(index, branches) : null;
            return new StateBlock(AsciiBranches(branches, loop), Order(Restrict(branches, CodePointSet.Ascii.Complement())), loop, enteredFromRight.Contains(index));
        })];
        return new(blocks, SplitIntoParts(blocks), countsSteps, search, Untouched(blocks[run.Start.Target].Loop));
    }

    private static IEnumerable<Branch> Restrict(IEnumerable<Branch> branches, CodePointSet characters) =>
        branches.Select(branch => branch with { Guard = branch.Guard.Intersect(characters) }).Where(branch => !branch.Guard.IsEmpty);

    // The branch with the hardest test goes last, where it needs none; the others go by how often they are taken.
    private static EquatableArray<Branch> Order(IEnumerable<Branch> branches)
    {
        var sorted = branches.OrderByDescending(branch => branch is { Step: null, EntersLoop: false } ? 0 : CharacterFrequency.Of(branch.Guard)).ToList();
        var last = sorted.OrderBy(branch => branch.Guard.Ranges.Count).ThenBy(branch => branch.Guard.Count).Last();
        return [.. sorted.Where(branch => !ReferenceEquals(branch, last)), last];
    }

    private static EquatableArray<Branch> AsciiBranches(List<Branch> branches, LoopPlan? loop)
    {
        var ascii = Restrict(branches, CodePointSet.Ascii);
        if (loop is null)
        {
            return Order(ascii);
        }

        return Order(loop.IsNarrow
            ? ascii.Select(branch => branch with { EntersLoop = loop.Passed.Contains(branch.Guard.Min) })
            : [.. Restrict(ascii, loop.Passed.Complement()), .. Restrict([new(loop.Passed, Step: null, EntersLoop: true)], CodePointSet.Ascii)]);
    }

    // What inlining the runtime's primitives adds in locals, roughly.
    private static int WeightOf(Step? step) =>
        step is null ? 0 : 1 + step.Output.Sum(piece => piece is SlicePiece { IsCurrentCharacter: false } ? 5 : 2) + (2 * step.RopeOperations.Count);

    private List<Branch> BranchesOf(Node node)
    {
        var taken = new HashSet<int>(node.Arms.SelectMany(arm => arm.Classes));
        EquatableArray<int> rejected = [.. Enumerable.Range(0, run.Machine.Alphabet.Count).Where(index => !taken.Contains(index))];
        return [.. node.Arms.GroupBy(arm => arm.Step).Select(arms => new Branch(GuardOf([.. arms.SelectMany(arm => arm.Classes)]), arms.Key)), new(GuardOf(rejected), null)];
    }

    private CodePointSet GuardOf(EquatableArray<int> classes)
    {
        if (!_guards.TryGetValue(classes, out var guard))
        {
            _guards[classes] = guard = run.Machine.Alphabet.UnionOf(classes);
        }

        budget.Spend(classes.Count + guard.Ranges.Count);
        return guard;
    }

    private CodePointSet? Untouched(LoopPlan? firstLoop)
    {
        var copied = firstLoop switch
        {
            ScanLoop { Copies: true } scan => scan.Passed,
            TableLoop table => table.Passed.Except(CodePointSet.FromCodePoints(table.Replacements.Select(replacement => (int)replacement.Character))),
            _ => CodePointSet.Empty,
        };
        return run.IsOnePass && run.Nodes[run.Start.Target].AtEnd is { Output.IsEmpty: true } && CharacterFrequency.Of(copied) > 0.5 ? copied : null;
    }

    private CodePointSet FirstCharacters(EquatableArray<int> idleNodes) => CodePointSet.UnionOf(idleNodes.Distinct()
        .SelectMany(node => run.Nodes[node].Arms)
        .Where(arm => !idleNodes.Contains(arm.Step.Target) || arm.Step.Output != [SlicePiece.OfCurrentCharacter(CharacterItem.It)])
        .Select(arm => GuardOf(arm.Classes)));

    // Nodes are in breadth-first order, so those near the start, which are the busiest, stay together.
    private EquatableArray<int> SplitIntoParts(EquatableArray<StateBlock> blocks)
    {
        var starts = new List<int>();
        var filled = settings.MaxMethodWeight;
        for (var index = 0; index < blocks.Count; index++)
        {
            var block = blocks[index];
            var weight = 4 + (block.Loop is null ? 0 : 14) + WeightOf(run.Nodes[index].AtEnd) + block.Ascii.Concat(block.Others).Sum(branch => WeightOf(branch.Step));
            if ((filled += weight) > settings.MaxMethodWeight)
            {
                starts.Add(index);
                filled = weight;
            }
        }

        return [.. starts];
    }
}
