namespace TransducerGen.CompilerServices;

/// <summary>A constant plus some slots of <see cref="TableRegisters"/>.</summary>
internal readonly struct TableSum(PackedNumbers numbers)
{
    private readonly int _constant = numbers.Read();
    private readonly int[] _slots = numbers.ReadNumbers();

    /// <summary>Counts that are added can double at every step, so a sum stops past what any output can hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long In(ref TableRegisters registers)
    {
        long sum = _constant;
        foreach (var slot in _slots)
        {
            sum += registers[slot];
        }

        return Math.Min(sum, 1L << 32);
    }
}
