namespace TransducerGen.CompilerServices;

/// <summary>All that is needed to resume a run. The default value starts one.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
/// <typeparam name="TRegisters">The offsets and counts that stand for the machine's registers.</typeparam>
public struct Cursor<TUnit, TRegisters>
    where TUnit : unmanaged
    where TRegisters : struct
{
    /// <summary>The state to resume in, counted from 1.</summary>
    public int State;

    /// <summary>The offset of the head in the input.</summary>
    public int Position;

    /// <summary>How much of the output is filled.</summary>
    public int Written;

    /// <summary>The offset before which a <see cref="Search{TUnit}"/> is not repeated, which keeps the time linear.</summary>
    public int Searched;

    /// <summary>The moves other than to the right that a two-way run has made, for telling when it loops.</summary>
    public long Steps;

    /// <summary>Whether the input at hand is not the last.</summary>
    public bool MoreInput;

    /// <summary>The registers that need no scratch space.</summary>
    public TRegisters Registers;

    private Ropes<TUnit>? _ropes;

    /// <summary>The other registers. Their scratch space is taken on first use.</summary>
    public Ropes<TUnit> Ropes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _ropes ??= Ropes<TUnit>.Rent();
    }

    internal readonly bool HoldsScratch => _ropes is not null;

    /// <summary>Ends an accepted run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcome Accept(int written)
    {
        Written = written;
        return Outcome.Accepted;
    }

    /// <summary>Records where a run stops for any other reason. It stays out of line to keep the hot code together.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public Outcome Stop(Outcome outcome, int state, int position, int written)
    {
        (State, Position, Written) = (state, position, written);
        return outcome;
    }

    internal void ReleaseScratch()
    {
        _ropes?.Return();
        _ropes = null;
    }
}

/// <summary>The registers of a machine that keeps no offsets or counts.</summary>
public readonly struct NoRegisters;
