using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning;

/// <summary>Decides the branches and the loop of each node, and which nodes share a method.</summary>
internal sealed class CodePlanner(RunPlan run, PlannerSettings settings, Budget budget)
{
    // The runtime's Marks.Rows. Each row tests all of the text, so with more sets it is cheaper for each loop to test its own runs.
    private const int MarkRows = 3;

    private readonly Dictionary<EquatableArray<int>, CodePointSet> _guards = [];

    public CodePlan Plan(bool countsSteps)
    {
        List<List<Branch>> branches = [.. run.Nodes.Select(BranchesOf)];
        List<LoopPlan?> loops = [.. branches.Select((ofNode, node) => settings.Optimize ? LoopPlanner.Choose(node, ofNode) : null)];
        var fallsBack = settings.Optimize && run.IsOnePass;
        List<Fallback?> fallbacks = [.. branches.Select((_, node) => fallsBack ? FallbackPlanner.Choose(run, branches, node) : null)];
        var sharesStops = loops.Where((loop, node) => loop is ScanLoop scan && FollowsSameStops(node, scan, loops)).Any();
        var firstScan = FirstScan(branches, loops);
        loops = [.. loops.Select((loop, node) => loop is ScanLoop scan ? scan with { ReusesWindow = node != firstScan } : loop)];
        var search = DetourPlanner.Choose(run, branches, loops, fallbacks);

        var goingLeft = run.Nodes.SelectMany(node => node.Steps).Where(step => step.Move == Move.Left);
        var enteredFromRight = new HashSet<int>(goingLeft.Select(step => step.Target));
        EquatableArray<StateBlock> blocks = [.. branches.Select((ofNode, node) =>
        {
            // A fallback that writes nothing only adds a test, unless it leads to the search.
            var searches = node == search?.Node;
            var fallback = fallbacks[node] is { } found && !searches && (!found.Step.Output.IsEmpty || found.Step.Target == search?.Node)
                ? found
                : null;
            var all = fallback is null ? ofNode : Divert(ofNode, fallback.Taken, Exit.Fallback);
            var loop = searches ? null : loops[node];
            var others = Order(Restrict(all, CodePointSet.Ascii.Complement()));
            return new StateBlock(AsciiBranches(all, loop), others, loop, fallback, enteredFromRight.Contains(node));
        })];

        // A search has the marks to itself, and where loops share windows, those are cheaper still.
        var scans = blocks.Select(block => block.Loop).OfType<ScanLoop>().Where(loop => loop.SuitsMarks).ToList();
        EquatableArray<CodePointSet> sets = [.. scans.Select(loop => loop.Passed).Distinct()];
        var sharesWindows = sharesStops && scans.All(loop => loop.SuitsWindow);
        var marked = search is null && !sharesWindows && sets.Count <= MarkRows ? sets : [];
        return new(blocks, SplitIntoParts(blocks, search, marked), countsSteps, search, Untouched(blocks[run.Start.Target].Loop), marked);
    }

    private static List<Branch> Divert(IEnumerable<Branch> branches, CodePointSet characters, Exit exit) =>
        [.. Restrict(branches, characters.Complement()), new(characters, Step: null, exit)];

    private static IEnumerable<Branch> Restrict(IEnumerable<Branch> branches, CodePointSet characters) =>
        branches.Select(branch => branch with { Guard = branch.Guard.Intersect(characters) }).Where(branch => !branch.Guard.IsEmpty);

    // The branch with the hardest test goes last, where it needs none; the others go by how often they are taken.
    // After a loop that starts blind, the character is nearly always a stop.
    private static EquatableArray<Branch> Order(IEnumerable<Branch> branches, LoopPlan? loop = null)
    {
        var sorted = branches
            .OrderByDescending(branch => branch.Exit == Exit.Reject ? 0
                : branch.Exit == Exit.Loop && loop is ScanLoop { StartsBlind: true } ? 1e-9
                : CharacterFrequency.Of(branch.Guard))
            .ToList();
        var last = sorted.OrderBy(branch => branch.Guard.Ranges.Count).ThenBy(branch => branch.Guard.Count).Last();
        return [.. sorted.Where(branch => !ReferenceEquals(branch, last)), last];
    }

    private static EquatableArray<Branch> AsciiBranches(List<Branch> branches, LoopPlan? loop) => Order(loop switch
    {
        null => Restrict(branches, CodePointSet.Ascii),
        { IsNarrow: true } => Restrict(branches, CodePointSet.Ascii)
            .Select(branch => loop.Passed.Contains(branch.Guard.Min) ? branch with { Exit = Exit.Loop } : branch),
        _ => Restrict(Divert(branches, loop.Passed, Exit.Loop), CodePointSet.Ascii),
    }, loop);

    // What inlining the runtime's primitives adds in locals, roughly.
    private static int WeightOf(Node node, StateBlock block, bool searches, bool usesMarks)
    {
        const int Dispatch = 4, Loop = 10, Window = 28, Search = 30, LookAhead = 12;
        Step?[] otherSteps = [block.Fallback?.Step, block.Fallback is { TakesEnd: true } ? null : node.AtEnd];
        var branches = block.Ascii.Concat(block.Others)
            .Sum(branch => WeightOf(branch.Step) + (branch is { Exit: Exit.Loop, Step: not null } ? LookAhead : 0));
        var loop = block.Loop is null ? 0 : block.Loop is ScanLoop { SuitsWindow: true } && !usesMarks ? Window : Loop;
        return Dispatch + loop + (searches ? Search : 0) + otherSteps.Sum(WeightOf) + branches;
    }

    private static int WeightOf(Step? step) =>
        step is null
            ? 0
            : 1 + step.Output.Sum(piece => piece is SlicePiece { IsCurrentCharacter: false } ? 10 : 2) + (4 * step.RopeOperations.Count);

    /// <summary>The first node with a window's scan on the likeliest way from the start. Mostly it begins a record.</summary>
    private int FirstScan(List<List<Branch>> branches, List<LoopPlan?> loops)
    {
        var node = run.Start.Target;
        for (HashSet<int> passed = []; loops[node] is not ScanLoop { SuitsWindow: true } && passed.Add(node);)
        {
            var onward = branches[node].Where(branch => branch.Step is { } step && !passed.Contains(step.Target));
            node = onward.OrderByDescending(branch => CharacterFrequency.Of(branch.Guard)).FirstOrDefault()?.Step!.Target ?? node;
        }

        return node;
    }

    private bool FollowsSameStops(int node, ScanLoop loop, List<LoopPlan?> loops) => loop.SuitsWindow && loops
        .Where((_, before) => before != node && run.Nodes[before].Arms.Any(arm => arm.Step.Target == node))
        .Any(other => other is ScanLoop { Move: Move.Right } && other.Passed == loop.Passed);

    private List<Branch> BranchesOf(Node node)
    {
        var taken = new HashSet<int>(node.Arms.SelectMany(arm => arm.Classes));
        EquatableArray<int> rejected = [.. Enumerable.Range(0, run.Machine.Alphabet.Count).Where(index => !taken.Contains(index))];
        var stepping = node.Arms.GroupBy(arm => arm.Step)
            .Select(arms => new Branch(GuardOf([.. arms.SelectMany(arm => arm.Classes)]), arms.Key));
        return [.. stepping, new(GuardOf(rejected), Step: null, Exit.Reject)];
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
            ScanLoop { Copies: true, Step.Counts.IsEmpty: true } scan => scan.Passed,
            TableLoop table => table.Passed.Except(table.Replaced),
            _ => CodePointSet.Empty,
        };
        var holdsNothing = run.Nodes[run.Start.Target] is { Held.IsEmpty: true, AtEnd.Output.IsEmpty: true };
        return run.IsOnePass && holdsNothing && CharacterFrequency.Of(copied) > 0.5 ? copied : null;
    }

    // Nodes are in breadth-first order, so those near the start, which are the busiest, stay together.
    private EquatableArray<int> SplitIntoParts(EquatableArray<StateBlock> blocks, SearchPlan? search, EquatableArray<CodePointSet> marked)
    {
        var starts = new List<int>();
        var filled = settings.MaxMethodWeight;
        for (var index = 0; index < blocks.Count; index++)
        {
            var weight = WeightOf(run.Nodes[index], blocks[index], index == search?.Node, usesMarks: !marked.IsEmpty);
            if ((filled += weight) > settings.MaxMethodWeight)
            {
                starts.Add(index);
                filled = weight;
            }
        }

        return [.. starts];
    }
}
