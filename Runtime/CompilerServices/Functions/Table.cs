namespace TransducerGen.CompilerServices;

/// <summary>The values of a table, which are unpacked for an encoding when it first asks.</summary>
internal sealed class Table(WordList keys, string packedValues)
{
    private Values<char>? _utf16;
    private Values<byte>? _utf8;

    /// <summary>The value of a key, and any other text as it is.</summary>
    public ReadOnlySpan<TUnit> ValueOf<TUnit>(ReadOnlySpan<TUnit> text)
        where TUnit : unmanaged
    {
        Matches wholeText = default;
        var rank = keys.RankOf(ref MemoryMarshal.GetReference(text), 0, text.Length, ref wholeText);
        return rank < 0 ? text : Unsafe.As<Values<TUnit>>(typeof(TUnit) == typeof(char) ? _utf16 ??= new(packedValues) : _utf8 ??= new(packedValues))[rank];
    }

    private sealed class Values<TUnit>
        where TUnit : unmanaged
    {
        private readonly TUnit[] _units;
        private readonly int[] _starts;

        public Values(string packed)
        {
            var (numbers, units) = (new PackedNumbers(packed), new List<TUnit>());
            _starts = new int[numbers.Read() + 1];
            for (var rank = 1; rank < _starts.Length; rank++)
            {
                var value = new char[numbers.Read()];
                for (var index = 0; index < value.Length; index++)
                {
                    value[index] = (char)numbers.Read();
                }

                units.AddRange(Units.Encode<TUnit>(new(value)));
                _starts[rank] = units.Count;
            }

            _units = [.. units];
        }

        public ReadOnlySpan<TUnit> this[int rank] => _units.AsSpan(_starts[rank], _starts[rank + 1] - _starts[rank]);
    }
}
