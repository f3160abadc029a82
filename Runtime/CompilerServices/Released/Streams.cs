namespace TransducerGen.CompilerServices;

/// <summary>The stream overloads, as the code of release 0.1.0 calls them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Streams
{
    /// <summary>The generated overload for a reader and a writer.</summary>
    public static void Transform<TRegisters>(Engine<char, TRegisters> engine, TextReader input, TextWriter output)
        where TRegisters : struct =>
        Relays.Run(new(new MachinePass<char, TRegisters>(engine)), Argument.NotNull(input), Argument.NotNull(output));

    /// <summary>The generated overload for two streams.</summary>
    public static void Transform<TRegisters>(Engine<byte, TRegisters> engine, Stream utf8Input, Stream utf8Output)
        where TRegisters : struct => Relays.Run(Start(engine), Argument.NotNull(utf8Input), Argument.NotNull(utf8Output));

    /// <summary>The generated asynchronous overload.</summary>
    public static Task TransformAsync<TRegisters>(
        Engine<byte, TRegisters> engine, Stream utf8Input, Stream utf8Output, CancellationToken cancellationToken)
        where TRegisters : struct =>
        Relays.RunAsync(Start(engine), Argument.NotNull(utf8Input), Argument.NotNull(utf8Output), cancellationToken);

    private static TransducerRun<byte> Start<TRegisters>(Engine<byte, TRegisters> engine)
        where TRegisters : struct => new(new ByteOrderMarkPass(new MachinePass<byte, TRegisters>(engine)));
}
