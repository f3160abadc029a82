using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Flows;

/// <summary>Where one transition puts each register. The hidden output register comes after the declared ones.</summary>
internal sealed class Flow
{
    private readonly Dictionary<int, EquatableArray<Copies>> _changed = [];
    private readonly HashSet<int> _joins = [];
    private readonly EquatableArray<Copies>[] _kept;

    /// <param name="reads">See <see cref="ReadsOf"/>.</param>
    /// <param name="kept">For each register, one copy of it: shared by all flows, which so take room only for what they change.</param>
    public Flow(EquatableArray<(int Register, EquatableArray<Copies> Sources)> reads, EquatableArray<Copies>[] kept)
    {
        _kept = kept;
        var targets = reads.ToDictionary(read => read.Register, _ => new List<Copies>());
        foreach (var (register, sources) in reads)
        {
            if (sources is not ([] or [{ Count: 1 }]))
            {
                _joins.Add(register);
            }

            foreach (var source in sources)
            {
                if (!targets.TryGetValue(source.Register, out var list))
                {
                    targets[source.Register] = list = [new(source.Register, 1)];
                }

                list.Add(new(register, source.Count));
            }
        }

        foreach (var entry in targets)
        {
            _changed[entry.Key] = Copies.Sum(entry.Value);
        }

        Forks = [.. _changed.Keys.Where(IsFork).OrderBy(register => register)];
    }

    /// <summary>The registers that are used more than once.</summary>
    public EquatableArray<int> Forks { get; }

    /// <summary>The registers whose new value has anything but one copy of the old one, each with what it reads.</summary>
    public static EquatableArray<(int Register, EquatableArray<Copies> Sources)> ReadsOf(StreamingTransition transition, int output) =>
        transition.Update.Assignments
            .Select(assignment => (assignment.Register, Sources: Copies.Tally(assignment.Value.Registers)))
            .Append((Register: output, Sources: Copies.Tally(transition.Emit.Registers.Append(output))))
            .Where(read => read.Sources is not [{ Count: 1 } only] || only.Register != read.Register)
            .ToEquatableArray();

    /// <summary>The registers that get a register's value, and how many times each.</summary>
    public EquatableArray<Copies> TargetsOf(int register) => _changed.TryGetValue(register, out var targets) ? targets : _kept[register];

    public bool IsFork(int register) => TargetsOf(register) is not ([] or [{ Count: 1 }]);

    /// <summary>Whether a register's new value reads more than one old value, or one twice.</summary>
    public bool IsJoin(int register) => _joins.Contains(register);
}
