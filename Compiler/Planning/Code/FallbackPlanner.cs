using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning;

/// <summary>
/// Finds where a node first writes what it holds and then acts like an earlier node, as after a match that ends or fails.
/// One jump then takes the place of all those branches, and the earlier node's loop starts a character sooner.
/// </summary>
internal static class FallbackPlanner
{
    // Nodes are in breadth-first order, and those to fall back to are among the first.
    private const int MaxTargets = 8;

    public static Fallback? Choose(RunPlan run, List<List<Branch>> branches, int node)
    {
        var leaving = branches[node].Where(branch => branch.Step is { } step && step.Target != node).ToList();
        if (leaving.OrderByDescending(branch => branch.Guard.Count).FirstOrDefault() is not { Step.Output: var output })
        {
            return null;
        }

        var candidates =
            from target in Enumerable.Range(0, node).Where(target => run.Nodes[target].Held.IsEmpty).Take(MaxTargets)
            from held in new[] { WithoutCurrentCharacter(output), output }.Distinct().Where(held => !held.Any(ReadsCurrentCharacter))
            let taken = CodePointSet.UnionOf(
                from mine in leaving
                from theirs in branches[target]
                where Continues(held, theirs.Step, mine.Step)
                select mine.Guard.Intersect(theirs.Guard))
            select new Fallback(new(held, Move.Stay, target), taken, Continues(held, run.Nodes[target].AtEnd, run.Nodes[node].AtEnd));

        // It must replace a branch on each side of ASCII to be shorter than they are.
        return candidates.Where(fallback => fallback.Taken is { IsEmpty: false, Min: < 128, Max: >= 128 })
            .OrderByDescending(fallback => CharacterFrequency.Of(fallback.Taken))
            .FirstOrDefault();
    }

    private static bool Continues(EquatableArray<Piece> held, Step? theirs, Step? mine) =>
        theirs is not null && theirs.Target == mine?.Target && mine == theirs with { Output = Pieces.Join([.. held, .. theirs.Output]) };

    private static bool ReadsCurrentCharacter(Piece piece) => piece is SlicePiece slice && slice.End == Place.Next;

    private static EquatableArray<Piece> WithoutCurrentCharacter(EquatableArray<Piece> output) => output switch
    {
        [.., SlicePiece { IsCurrentCharacter: true }] => [.. output.Take(output.Count - 1)],
        [.., SlicePiece last] when last.End == Place.Next => [.. output.Take(output.Count - 1), last with { End = Place.Here }],
        _ => output,
    };
}
