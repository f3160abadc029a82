using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Flows;

/// <summary>Where one transition puts each register. The hidden output register comes after the declared ones.</summary>
internal sealed class Flow
{
    private readonly Dictionary<int, EquatableArray<Copies>> _sources;
    private readonly Dictionary<int, EquatableArray<Copies>> _targets;
    private readonly EquatableArray<Copies>[] _kept;

    /// <param name="reads">See <see cref="ReadsOf"/>.</param>
    /// <param name="kept">For each register, one copy of it: shared by all flows, which so take room only for what they change.</param>
    public Flow(EquatableArray<(int Register, EquatableArray<Copies> Sources)> reads, EquatableArray<Copies>[] kept)
    {
        _kept = kept;
        var targets = reads.ToDictionary(read => read.Register, _ => new List<Copies>());
        foreach (var (register, sources) in reads)
        {
            foreach (var source in sources)
            {
                if (!targets.TryGetValue(source.Register, out var list))
                {
                    targets[source.Register] = list = [new(source.Register, 1)];
                }

                list.Add(new(register, source.Count));
            }
        }

        _sources = reads.ToDictionary(read => read.Register, read => read.Sources);
        _targets = targets.ToDictionary(entry => entry.Key, entry => Copies.Sum(entry.Value));
        Forks = [.. _targets.Keys.Where(IsFork).OrderBy(register => register)];
        Joins = [.. _sources.Keys.Where(IsJoin).OrderBy(register => register)];
    }

    /// <summary>The registers that are used more than once.</summary>
    public EquatableArray<int> Forks { get; }

    /// <summary>The registers whose new value reads more than one old value, or one twice.</summary>
    public EquatableArray<int> Joins { get; }

    /// <summary>The registers whose new value has anything but one copy of the old one, each with what it reads.</summary>
    public static EquatableArray<(int Register, EquatableArray<Copies> Sources)> ReadsOf(StreamingTransition transition, int output) =>
        transition.Update.Assignments
            .Select(assignment => (assignment.Register, Sources: Copies.Tally(assignment.Value.Registers)))
            .Append((Register: output, Sources: Copies.Tally(transition.Emit.Registers.Append(output))))
            .Where(read => read.Sources is not [{ Count: 1 } only] || only.Register != read.Register)
            .ToEquatableArray();

    /// <summary>The registers that get a register's value, and how many times each.</summary>
    public EquatableArray<Copies> TargetsOf(int register) => _targets.TryGetValue(register, out var targets) ? targets : _kept[register];

    /// <summary>The registers that a register's new value reads, and how many times each.</summary>
    public EquatableArray<Copies> SourcesOf(int register) => _sources.TryGetValue(register, out var sources) ? sources : _kept[register];

    public bool IsFork(int register) => Copies.AreSeveral(TargetsOf(register));

    public bool IsJoin(int register) => Copies.AreSeveral(SourcesOf(register));
}
