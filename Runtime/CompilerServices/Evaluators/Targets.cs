using System.Buffers;

namespace TransducerGen.CompilerServices;

/// <summary>Where an <see cref="Evaluation"/> writes. These are structs, so that the JIT compiles its loop for each.</summary>
internal interface ITarget
{
    IBufferWriter<char> Writer { get; }

    void Write(ReadOnlySpan<char> text);
}

internal readonly struct OwnBuffer(TextBuffer buffer) : ITarget
{
    public IBufferWriter<char> Writer => buffer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<char> text) => buffer.Append(text);
}

internal readonly struct CallersWriter(IBufferWriter<char> writer) : ITarget
{
    public IBufferWriter<char> Writer => writer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return;
        }

        var room = writer.GetSpan();
        if (room.Length < text.Length)
        {
            writer.Write(text);
            return;
        }

        Moves.Exactly(ref MemoryMarshal.GetReference(text), ref MemoryMarshal.GetReference(room), text.Length);
        writer.Advance(text.Length);
    }
}
