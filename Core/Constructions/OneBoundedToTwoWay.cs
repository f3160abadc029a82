using TransducerGen.Core.Constructions.Composition;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Constructions.OutputStructure;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions;

/// <summary>
/// From a 1-bounded SST to a two-way transducer: section 4 of the paper. It is the <see cref="OutputWalk"/>, composed with
/// the right-to-left <see cref="UsefulnessPass"/> if a value forks, and then with the left-to-right <see cref="StatePass"/>.
/// </summary>
public static class OneBoundedToTwoWay
{
    /// <summary>The machine as constructed, with no reduction.</summary>
    /// <param name="machine">It must emit no value twice: see <see cref="BoundedToOneBounded.IsNeededFor"/>.</param>
    /// <exception cref="LimitExceededException">It is too large.</exception>
    public static TwoWayMachine Build(StreamingMachine machine, Budget budget)
    {
        var frames = FrameMachine.Of(machine, budget);
        var usefulness = UsefulnessPass.For(frames, budget);
        var walk = new OutputWalk(frames, usefulness, budget);
        ITwoWayControl<Marked<int>> onStates = usefulness is null ? walk : new HopcroftUllman<Marked<int>>(usefulness, walk, budget);
        return Tabulate(new(new StatePass(frames), onStates, budget), machine.Alphabet, budget);
    }

    private static TwoWayMachine Tabulate(HopcroftUllman<int> control, Alphabet alphabet, Budget budget)
    {
        var names = new UniqueNames([]);
        var states = new List<TwoWayState>();
        while (states.Count < control.StateCount)
        {
            var state = states.Count;
            budget.Spend((long)Cost.Entry * alphabet.Count);

            // The states of a search never meet the end marker, and would step over it.
            states.Add(new(
                names.Take(string.Join("_", control.Describe(state))),
                control.Step(state, Tape.Begin),
                Rules.Share(Enumerable.Range(0, alphabet.Count).Select(symbol => control.Step(state, symbol))),
                control.Step(state, Tape.End) is { Move: not Move.Right } atEnd ? atEnd : null));
            budget.Spend(states[state].Transitions().Sum(transition => Cost.Of(transition.Emit)));
        }

        return new(alphabet, states.ToEquatableArray());
    }
}
