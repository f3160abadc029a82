using TransducerGen.Compiler.Planning;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints one step. Its one check on the room comes before all else, so a step that does not fit can be taken again.</summary>
internal sealed class StepEmitter(MethodContext method, int node, Head head)
{
    private readonly CodeWriter _code = method.Code;
    private readonly PieceEmitter _pieces = new(method.Engine, head);

    /// <param name="step">Null rejects.</param>
    /// <param name="narrowLoop">A loop to start afterwards if the run looks long.</param>
    /// <param name="fallsThrough">Whether the code after it tests <c>c</c> for all that the loop does not take.</param>
    public void Write(Step? step, LoopPlan? narrowLoop = null, bool fallsThrough = false)
    {
        if (step is null)
        {
            _code.Line(method.Reject(node));
            return;
        }

        var output = _pieces.Fold(step.Output);
        if (!output.IsEmpty)
        {
            _code.Line($"if (capacity - written < {_pieces.RoomFor(output)}) {MethodContext.Pause("NeedsRoom", node)}");
        }

        foreach (var piece in output)
        {
            _code.Line($"written = {_pieces.Put(piece)};");
        }

        foreach (var operation in step.RopeOperations)
        {
            _code.Line($"scratch.Ropes.{_pieces.Apply(operation)};");
        }

        WriteUpdates(step);
        WriteMove(step);
        if (narrowLoop is not null)
        {
            var direction = narrowLoop.Move == Move.Left ? "-1" : "1";
            var looksLong = $"Scan.LooksLong(ref input, position, length, {direction}, {method.Engine.Stops(node)})";

            // Most such runs end at once, and a few comparisons show that sooner than a set does.
            var glances = narrowLoop.Passed is { Ranges.Count: <= 2, Max: < 128 };
            if (glances && fallsThrough)
            {
                _code.Line($"if ((uint)position >= (uint)length) {method.GoToBranches(node)}");
                _code.Line("c = Units.At(ref input, position);");
                var next = $"if ({looksLong}) {method.GoToLoop(node)} {method.GoToBranches(node)}";
                _code.Line($"if ({StateEmitter.Condition("c", narrowLoop.Passed)}) {{ {next} }}");
                return;
            }

            var glance = glances
                ? $"(uint)position < (uint)length && ({StateEmitter.Condition("Units.At(ref input, position)", narrowLoop.Passed)}) && "
                : "";
            _code.Line($"if ({glance}{looksLong}) {method.GoToLoop(node)}");
        }

        _code.Line(method.GoTo(step, from: node));
    }

    public void WriteUpdates(Step step)
    {
        List<(int Variable, string Value, IEnumerable<int> Reads)> pending =
        [
            .. step.Offsets.Select(update => (
                update.Variable,
                _pieces.Offset(update.Value),
                update.Value.Kind == PlaceKind.Variable ? [update.Value.Index] : Enumerable.Empty<int>())),
            .. step.Counts.Select(update => (update.Variable, _pieces.Sum(update.Value), update.Value.Variables.AsEnumerable())),
        ];

        // A variable is set once no other update reads it. What is left forms cycles, and is assigned at once.
        bool IsUnread(int variable) => pending.All(other => other.Variable == variable || !other.Reads.Contains(variable));
        for (int free; (free = pending.FindIndex(update => IsUnread(update.Variable))) >= 0;)
        {
            _code.Line($"{method.Engine.Variable(pending[free].Variable)} = {pending[free].Value};");
            pending.RemoveAt(free);
        }

        if (pending.Count > 0)
        {
            var targets = string.Join(", ", pending.Select(update => method.Engine.Variable(update.Variable)));
            _code.Line($"({targets}) = ({string.Join(", ", pending.Select(update => update.Value))});");
        }
    }

    private void WriteMove(Step step)
    {
        if (step.Move == Move.Right)
        {
            _code.Line(head.Width == "1" ? "position++;" : $"position += {head.Width};");
            return;
        }

        if (step.Target != Step.Accept)
        {
            method.CountSteps("1");
        }

        if (step.Move == Move.Left)
        {
            _code.Line("position--;");
        }
    }
}
