using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Planning;

/// <summary>
/// Runs a streaming machine at build time on symbolic text. A register is a row of literals, slices of the input and
/// repeats, whose offsets and counts become variables. A state gets a node for each shape that reaches it. When shapes
/// keep growing, the exploration starts again with a <see cref="RegisterPolicy"/> that moves more text into ropes.
/// </summary>
internal sealed class ShapeExplorer
{
    private const int MaxPieces = 16;
    private const int MaxLiteralLength = 256;

    private readonly StreamingMachine _machine;
    private readonly Liveness _liveness;
    private readonly Budget _budget;
    private readonly RegisterPolicy _policy;
    private readonly EquatableArray<RuleGroup<StreamingTransition>>[] _rules;
    private readonly Dictionary<int, Addition>?[] _loopAdditions;

    private Numbering<Shape> _shapes = new();
    private VariableTable _variables = new();

    private ShapeExplorer(StreamingMachine machine, Budget budget)
    {
        (_machine, _liveness, _budget, _policy) = (machine, Liveness.Of(machine, budget), budget, new(machine.Registers.Count));
        _rules = [.. machine.States.Select(state => RuleGroups.Of(machine.Alphabet, state, _liveness.IsLive))];
        _loopAdditions = [.. Enumerable.Range(0, machine.StateCount).Select(LoopAdditionsOf)];
    }

    public static RunPlan Plan(StreamingMachine machine, Budget budget)
    {
        var explorer = new ShapeExplorer(machine, budget);
        while (true)
        {
            if (explorer.TryPlan() is { } result)
            {
                return result;
            }
        }
    }

    private static bool IsTooLong(Holding holding) =>
        holding.Pieces.Count > MaxPieces || holding.Pieces.Any(piece => piece is TextPiece { Text.Length: > MaxLiteralLength });

    private RunPlan? TryPlan()
    {
        (_shapes, _variables) = (new(), new());
        var maxNodes = Math.Min(4 * _machine.StateCount, _machine.StateCount + 300) + 12;
        var start = Enter(new(0, []), 0, _ => [], []) with { Move = Move.Stay };
        var nodes = new List<Node>();
        while (nodes.Count < _shapes.Count && _shapes.Count <= maxNodes)
        {
            var shape = _shapes[nodes.Count];
            if (shape.Holdings.Any(IsTooLong))
            {
                _policy.Widen(shape.Holdings.Where(IsTooLong).Select(holding => holding.Register));
                return null;
            }

            nodes.Add(NodeOf(shape));
        }

        if (_policy.Pad(_shapes.Values))
        {
            return null;
        }

        if (nodes.Count < _shapes.Count)
        {
            _policy.Widen(_shapes.Values);
            return null;
        }

        return new(_machine, start, [.. nodes], _variables.Describe(_machine.Registers));
    }

    private Node NodeOf(Shape shape)
    {
        var state = _machine.States[shape.State];
        var values = shape.Holdings.ToDictionary(holding => holding.Register, holding => holding.Pieces);
        var arms = _rules[shape.State].Select(group => new Arm(
            group.Classes,
            Enter(shape,
                group.Transition.Target,
                register => Evaluate(group.Transition.Update[register]),
                Evaluate(group.Transition.Emit))));
        var held = shape.Holdings.SelectMany(holding => holding.Pieces.OfType<SlicePiece>());
        return new(shape.State, state.Name, [.. arms], PlainPlanner.FinalStep(state, Evaluate), Held: [.. held]);

        EquatableArray<Piece> Evaluate(Word word)
        {
            var pieces = Pieces.Of(word, register => values.TryGetValue(register, out var value) ? value : []);
            _budget.Spend(20 * (word.Items.Count + pieces.Count + 1));
            return pieces;
        }
    }

    private Step Enter(Shape from, int target, Func<int, EquatableArray<Piece>> valueOf, EquatableArray<Piece> output)
    {
        var binder = new VariableBinder(_variables);
        var holdings = new List<Holding>();
        var ropes = new Dictionary<int, EquatableArray<Piece>>();
        foreach (var register in _liveness.LiveIn(target))
        {
            var tracking = _policy.TrackingOf(register);
            var (spilled, tracked) = Split(target, register, Generalize(target, register, valueOf(register)));
            var hasRope = !spilled.IsEmpty || tracking == Tracking.LoopOnly;
            var bound = binder.Bind(register, tracked, sharesVariables: tracking != Tracking.LoopOnly);
            if (hasRope)
            {
                // Text that goes into a rope is complete now, so an open end is simply the head after this step.
                ropes[register] =
                    [.. spilled.Select(piece => piece is SlicePiece slice && slice.End == Place.Open
                    ? slice with { End = Place.Next }
                    : piece)];
            }

            if (hasRope || !bound.IsEmpty)
            {
                holdings.Add(new(register, hasRope ? [new RopePiece(register), .. bound] : bound));
            }
        }

        // A rope that the new shape lacks is emptied, so ropes outside a shape are always empty.
        foreach (var dropped in from.Holdings.Where(holding => holding.Pieces[0] is RopePiece && !ropes.ContainsKey(holding.Register)))
        {
            ropes[dropped.Register] = [];
        }

        var operations = RopeScheduler.Order(
            ropes.Where(rope => rope.Value != [new RopePiece(rope.Key)]).Select(rope => (rope.Key, rope.Value)),
            _machine.Registers.Count,
            ropes.ContainsKey,
            from.HasRope);
        return new(output, Move.Right, _shapes.NumberOf(new(target, [.. holdings])), operations, binder.Offsets, binder.Counts);
    }

    // Describes a register as it is after any number of turns of the target's loop, none included, so that the loop needs just one node.
    private EquatableArray<Piece> Generalize(int target, int register, EquatableArray<Piece> value)
    {
        if (_loopAdditions[target] is not { } additions)
        {
            value =
                [.. value.Select(piece => piece is SlicePiece slice && slice.End == Place.Next ? slice with { End = Place.Open } : piece)];
        }
        else if (additions.TryGetValue(register, out var addition))
        {
            value = Pieces.Join(addition.AtFront ? [addition.Piece, .. value] : [.. value, addition.Piece]);
        }

        return value.IsEmpty && _policy.TrackingOf(register) != Tracking.LoopOnly && _policy.PaddingOf(target, register) is { } padding
            ? [padding]
            : value;
    }

    private (EquatableArray<Piece> Spilled, EquatableArray<Piece> Tracked) Split(int target, int register, EquatableArray<Piece> value)
    {
        var tracked = _policy.TrackingOf(register) switch
        {
            Tracking.AllPieces => value.Reverse().TakeWhile(piece => piece is not RopePiece).Count(),
            Tracking.LastPiece => value is [.., SlicePiece or RepeatPiece] ? 1 : 0,
            _ => _loopAdditions[target]?.TryGetValue(register, out var addition) == true && !addition.AtFront ? 1 : 0,
        };
        return ([.. value.Take(value.Count - tracked)], [.. value.Skip(value.Count - tracked)]);
    }

    // Of the rules that stay in a state and add at most one item to each register, the one that takes the commonest characters.
    private Dictionary<int, Addition>? LoopAdditionsOf(int state) => _rules[state]
        .Where(group => group.Transition.Target == state
            && group.Transition.Update.Assignments.All(assignment => AdditionOf(assignment) is not null))
        .OrderByDescending(group => CharacterFrequency.Of(_machine.Alphabet, group.Classes))
        .FirstOrDefault()?.Transition.Update.Assignments
        .ToDictionary(assignment => assignment.Register, assignment => AdditionOf(assignment)!);

    private static Addition? AdditionOf(Assignment assignment) => assignment.Value.Items switch
    {
        [RegisterItem old, CharacterItem function] when old.Register == assignment.Register =>
            new(new SlicePiece(function, Place.Next, Place.Open), AtFront: false),
        [RegisterItem old, LiteralItem literal] when old.Register == assignment.Register =>
            new(new RepeatPiece(literal.Text, default), AtFront: false),
        [LiteralItem literal, RegisterItem old] when old.Register == assignment.Register =>
            new(new RepeatPiece(literal.Text, default), AtFront: true),
        _ => null,
    };

    /// <summary>What any number of turns of a loop add to a register.</summary>
    private sealed record Addition(Piece Piece, bool AtFront);
}
