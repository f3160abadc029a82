using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning;

/// <summary>
/// Follows a node's one way forward for as long as there is just one, as through a date or a keyword, and composes the steps.
/// Every offset on the way is then a constant, so no variable is stored and every copy has a fixed size.
/// </summary>
internal static class ShortcutPlanner
{
    private const int MinLength = 4;
    private const int MaxLength = 40;

    /// <param name="start">Holds no text.</param>
    public static Shortcut? Choose(RunPlan run, EquatableArray<StateBlock> blocks, int start)
    {
        var (guards, output, offsets, node) = (new List<CodePointSet>(), new List<Piece>(), new Dictionary<int, Place>(), start);
        while (guards.Count < MaxLength && WayForward(blocks, node, start) is { Step: { RopeOperations.IsEmpty: true, Counts.IsEmpty: true } step } branch)
        {
            output.AddRange(step.Output.Select(piece => piece is SlicePiece slice ? slice with { Start = Resolve(slice.Start), End = Resolve(slice.End) } : piece));
            foreach (var (variable, value) in step.Offsets.Select(update => (update.Variable, Resolve(update.Value))).ToList())
            {
                offsets[variable] = value;
            }

            guards.Add(branch.Guard);
            (var wentBack, node) = (step.Target <= node, step.Target);
            if (wentBack)
            {
                break;
            }
        }

        var needed = run.Nodes[node].Held.SelectMany(slice => new[] { slice.Start, slice.End }).Where(place => place.Kind == PlaceKind.Variable).Distinct();
        return guards.Count < MinLength ? null
            : new([.. guards], new(Pieces.Join(output), Move.Right, node, Offsets: [.. needed.Select(place => new OffsetUpdate(place.Index, offsets[place.Index]))]));

        Place Resolve(Place place) => place.Kind == PlaceKind.Variable ? offsets[place.Index] : new(PlaceKind.Ahead, guards.Count + (place == Place.Here ? 0 : 1));
    }

    // Nodes are in breadth-first order, so a later one with a fallback is further into a match. The last step of one leads back.
    private static Branch? WayForward(EquatableArray<StateBlock> blocks, int node, int start)
    {
        List<Branch> steps = [.. blocks[node].Ascii.Where(branch => branch.Step is not null)];
        List<Branch> forward = [.. steps.Where(branch => branch.Step!.Target > node && blocks[branch.Step.Target].Fallback is not null)];
        return blocks[node].Loop is not null ? null : forward is [var only] ? only : node != start && forward is [] && steps is [var last] ? last : null;
    }
}
