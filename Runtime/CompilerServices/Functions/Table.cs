namespace TransducerGen.CompilerServices;

/// <summary>The values of a table, which are unpacked for an encoding when it first asks.</summary>
internal sealed class Table(WordList keys, string packedValues)
{
    private Values<char>? _utf16;
    private Values<byte>? _utf8;

    /// <summary>The value of a key, which is followed by <see cref="Moves.Short"/> more units; or else the text itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TUnit ValueOf<TUnit>(ref TUnit text, int length, out int valueLength)
    {
        var values = Unsafe.As<Values<TUnit>>(typeof(TUnit) == typeof(char) ? _utf16 : _utf8) ?? Unpack<TUnit>();
        var rank = values.ShortKeys.RankOf(ref text, length);
        if (rank < 0 && (rank = keys.RankOf(ref text, length)) < 0)
        {
            valueLength = length;
            return ref text;
        }

        var start = values.Starts[rank];
        valueLength = values.Starts[rank + 1] - start;
        return ref Units.Add(ref Units.First(values.Text), start);
    }

    private Values<TUnit> Unpack<TUnit>() => Unsafe.As<Values<TUnit>>(
        typeof(TUnit) == typeof(char) ? _utf16 = new(keys, packedValues) : _utf8 = new(keys, packedValues));

    private sealed class Values<TUnit>
    {
        public Values(WordList keys, string packed)
        {
            var (numbers, units) = (new PackedNumbers(packed), new List<TUnit>());
            Starts = new int[numbers.Read() + 1];
            for (var rank = 1; rank < Starts.Length; rank++)
            {
                var value = new char[numbers.Read()];
                for (var index = 0; index < value.Length; index++)
                {
                    value[index] = (char)numbers.Read();
                }

                units.AddRange(Units.Encode<TUnit>(new(value)));
                Starts[rank] = units.Count;
            }

            Text = [.. units, .. new TUnit[Moves.Short]];
            ShortKeys = new(keys, count: Starts.Length - 1);
        }

        /// <summary>All the values in a row, and then padding.</summary>
        public TUnit[] Text { get; }

        public int[] Starts { get; }

        public ShortKeys<TUnit> ShortKeys { get; }
    }
}
