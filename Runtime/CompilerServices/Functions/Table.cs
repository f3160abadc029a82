namespace TransducerGen.CompilerServices;

/// <summary>The values of a table, which are unpacked for an encoding when it first asks.</summary>
internal sealed class Table(WordList keys, string packedValues)
{
    private Values<char>? _utf16;
    private Values<byte>? _utf8;

    /// <summary>Writes the value of a key, and any other text as it is.</summary>
    public void AppendValue<TUnit>(scoped ReadOnlySpan<TUnit> text, ref Output<TUnit> output)
        where TUnit : unmanaged
    {
        var rank = keys.RankOf(text);
        if (rank < 0)
        {
            output.AppendShort(text, 0, text.Length);
            return;
        }

        var values = Unsafe.As<Values<TUnit>>(typeof(TUnit) == typeof(char) ? _utf16 ??= new(packedValues) : _utf8 ??= new(packedValues));
        output.AppendShort(values.Text, values.Starts[rank], values.Starts[rank + 1] - values.Starts[rank]);
    }

    private sealed class Values<TUnit>
        where TUnit : unmanaged
    {
        public Values(string packed)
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
        }

        /// <summary>All the values in a row, and then padding.</summary>
        public TUnit[] Text { get; }

        public int[] Starts { get; }
    }
}
