namespace TransducerGen.CompilerServices;

/// <summary>A <c>twoway</c> definition without its outputs. It finds where the definition, as written, rejects.</summary>
/// <param name="classes">The alphabet.</param>
/// <param name="packedRows">
/// A row for each state, with a cell for each class, the end and the start. 0 rejects and 1 accepts; any other is
/// 3 times the target, plus 2 to move left, 3 to stay or 4 to move right.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TwoWayDomain(CharacterMap classes, string packedRows)
{
    /// <summary>The head and the state of the rejection; null if there is none.</summary>
    internal (int Head, int State)? FindRejection<TUnit>(ReadOnlySpan<TUnit> input)
    {
        var (rows, width) = (new PackedNumbers(packedRows).ReadRuns(), classes.Count + 2);
        ref var first = ref MemoryMarshal.GetReference(input);
        int head = -1, state = 0;
        for (var stepsLeft = (input.Length + 2L) * (rows.Length / width); stepsLeft >= 0; stepsLeft--)
        {
            var isInText = (uint)head < (uint)input.Length;
            var character = isInText ? Character.At(ref first, head, input.Length) : default;
            var cell = rows[(state * width) + (isInText ? classes.ClassOf(character.Value) : classes.Count + (head < 0 ? 1 : 0))];
            if (cell < 2)
            {
                return cell == 0 ? (head, state) : null;
            }

            state = (cell - 2) / 3;
            head = ((cell - 2) % 3) switch
            {
                0 => head <= 0 ? -1 : Character.StartOf(ref first, head - 1, input.Length),
                1 => head,
                _ => Math.Min(head + Math.Max(character.Width, 1), input.Length),
            };
        }

        return (head, Rejections.EndlessRun);
    }
}
