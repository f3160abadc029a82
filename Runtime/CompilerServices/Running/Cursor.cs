namespace TransducerGen.CompilerServices;

/// <summary>With a <see cref="Scratch{TUnit}"/>, all that is needed to resume a run. The default value starts one.</summary>
/// <remarks>It holds no reference, or the JIT would clear all of it for every call.</remarks>
/// <typeparam name="TRegisters">The offsets and counts that stand for the machine's registers.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Cursor<TRegisters>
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

    /// <summary>How far a two-way run has gone to the left, plus how often it has stayed, for telling when it loops.</summary>
    public long Steps;

    /// <summary>Whether the input at hand is not the last.</summary>
    public bool MoreInput;

    /// <summary>The registers that need no scratch space.</summary>
    public TRegisters Registers;

    /// <summary>What is known of the input near the head.</summary>
    public Marks Marks;

    /// <summary>Like the default value, but without the cost of clearing the marks, which would show on short inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Start(out Cursor<TRegisters> cursor)
    {
        Unsafe.SkipInit(out cursor);
        cursor.State = cursor.Position = cursor.Written = cursor.Searched = cursor.Marks.Start = cursor.Marks.Covered = 0;
        cursor.Steps = 0;
        cursor.MoreInput = false;
        cursor.Registers = default;
    }

    /// <summary>Ends an accepted run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcome Accept(int written)
    {
        Written = written;
        return Outcome.Accepted;
    }

    /// <summary>Records where a run stops for any other reason. It stays out of line to keep the hot code together.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Outcome Stop(Outcome outcome, int state, int position, int written)
    {
        (State, Position, Written) = (state, position, written);
        return outcome;
    }
}

/// <summary>The registers of a machine that keeps no offsets or counts.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct NoRegisters;
