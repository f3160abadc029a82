using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Frames;

/// <summary>The registers whose value, on entering a state, some later input carries into an <c>emit</c>.</summary>
public sealed class Liveness
{
    private readonly HashSet<int>[] _live;

    private Liveness(HashSet<int>[] live) => _live = live;

    public static Liveness Of(StreamingMachine machine, Budget budget)
    {
        var live = machine.States.Select(_ => new HashSet<int>()).ToArray();
        var incoming = machine.States.Select(_ => new List<(int Source, Substitution Update)>()).ToArray();
        var pending = new Stack<(int State, int Register)>();
        for (var state = 0; state < machine.StateCount; state++)
        {
            budget.Spend(machine.Alphabet.Count);
            MarkLive(state, machine.States[state].AtEnd?.Emit ?? Word.Empty);
            foreach (var transition in Rules.Of(machine.States[state].OnClass))
            {
                MarkLive(state, transition.Emit);
                incoming[transition.Target].Add((state, transition.Update));
            }
        }

        while (pending.Count > 0)
        {
            var (state, register) = pending.Pop();
            foreach (var (source, update) in incoming[state])
            {
                MarkLive(source, update[register]);
            }
        }

        return new(live);

        void MarkLive(int state, Word read)
        {
            budget.Spend(1 + read.Items.Count);
            foreach (var item in read.Items)
            {
                if (item is RegisterItem { Register: var register } && live[state].Add(register))
                {
                    budget.Spend(2);
                    pending.Push((state, register));
                }
            }
        }
    }

    public bool IsLive(int state, int register) => _live[state].Contains(register);

    /// <summary>The live registers of a state, in ascending order.</summary>
    public EquatableArray<int> LiveIn(int state) => _live[state].OrderBy(register => register).ToEquatableArray();
}
