using TransducerGen;

// Example 1 of the paper: each block of a's is followed by as many b's. The paper gives it as a streaming
// transducer and as a two-way one. Whichever is written, each back end builds its own kind of machine from it.
var input = args is [var given] ? given : "aabaaab";
try
{
    Console.WriteLine($"input                     {input}");
    Console.WriteLine($"streaming, Auto        -> {Streaming.Auto.Transform(input)}");
    Console.WriteLine($"streaming, TwoWay      -> {Streaming.TwoWay.Transform(input)}");
    Console.WriteLine($"streaming, Copyless    -> {Streaming.Copyless.Transform(input)}");
    Console.WriteLine($"two-way, Auto          -> {Moving.Auto.Transform(input)}");
    Console.WriteLine($"two-way, TwoWay        -> {Moving.TwoWay.Transform(input)}");
    Console.WriteLine($"two-way, Copyless      -> {Moving.Copyless.Transform(input)}");
    return 0;
}
catch (TransducerException rejection)
{
    Console.Error.WriteLine(rejection.Message);
    return 1;
}

internal static partial class Streaming
{
    private const string Definition = "../../examples/Blocks.sst";

    [Sst(File = Definition)] public static partial class Auto;
    [Sst(File = Definition, Backend = SstBackend.TwoWay)] public static partial class TwoWay;
    [Sst(File = Definition, Backend = SstBackend.Copyless)] public static partial class Copyless;
}

internal static partial class Moving
{
    private const string Definition = "../../examples/BlocksTwoWay.sst";

    [Sst(File = Definition)] public static partial class Auto;
    [Sst(File = Definition, Backend = SstBackend.TwoWay)] public static partial class TwoWay;
    [Sst(File = Definition, Backend = SstBackend.Copyless)] public static partial class Copyless;
}
