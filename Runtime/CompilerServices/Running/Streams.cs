namespace TransducerGen.CompilerServices;

/// <summary>Drives an engine between readers and writers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Streams
{
    /// <summary>The generated overload for a reader and a writer.</summary>
    public static void Transform<TRegisters>(Engine<char, TRegisters> engine, TextReader input, TextWriter output)
        where TRegisters : struct
    {
        Transform(engine, Argument.NotNull(input).Read, Argument.NotNull(output).Write);
        output.Flush();
    }

    /// <summary>The generated overload for two streams.</summary>
    public static void Transform<TRegisters>(Engine<byte, TRegisters> engine, Stream utf8Input, Stream utf8Output)
        where TRegisters : struct
    {
        Transform(engine, Argument.NotNull(utf8Input).Read, Argument.NotNull(utf8Output).Write);
        utf8Output.Flush();
    }

    /// <summary>The generated asynchronous overload.</summary>
    public static Task TransformAsync<TRegisters>(Engine<byte, TRegisters> engine, Stream utf8Input, Stream utf8Output, CancellationToken cancellationToken)
        where TRegisters : struct => PumpAsync(engine, Argument.NotNull(utf8Input), Argument.NotNull(utf8Output), cancellationToken);

    private static void Transform<TUnit, TRegisters>(Engine<TUnit, TRegisters> engine, Func<TUnit[], int, int, int> read, Action<TUnit[], int, int> write)
        where TUnit : unmanaged
        where TRegisters : struct
    {
        using var pump = new Pump<TUnit, TRegisters>(engine);
        while (pump.GoesOn())
        {
            if (pump.NeedsInput)
            {
                var space = pump.SpaceToRead();
                pump.Received(read(space.Array!, space.Offset, space.Count));
            }
            else if (pump.Step() is { Count: > 0 } text)
            {
                write(text.Array!, text.Offset, text.Count);
            }
        }
    }

    private static async Task PumpAsync<TRegisters>(Engine<byte, TRegisters> engine, Stream input, Stream output, CancellationToken cancellationToken)
        where TRegisters : struct
    {
        using var pump = new Pump<byte, TRegisters>(engine);
        while (pump.GoesOn())
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (pump.NeedsInput)
            {
                pump.Received(await input.ReadAsync(pump.SpaceToRead(), cancellationToken).ConfigureAwait(false));
            }
            else if (pump.Step() is { Count: > 0 } text)
            {
                await output.WriteAsync(text, cancellationToken).ConfigureAwait(false);
            }
        }

        await output.FlushAsync(cancellationToken).ConfigureAwait(false);
    }

#if !NET
    private static Task<int> ReadAsync(this Stream stream, ArraySegment<byte> space, CancellationToken cancellationToken) =>
        stream.ReadAsync(space.Array, space.Offset, space.Count, cancellationToken);

    private static Task WriteAsync(this Stream stream, ArraySegment<byte> text, CancellationToken cancellationToken) =>
        stream.WriteAsync(text.Array, text.Offset, text.Count, cancellationToken);
#endif
}
