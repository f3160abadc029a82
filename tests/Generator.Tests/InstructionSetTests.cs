using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TransducerGen.Generator.Tests;

/// <summary>The JIT picks its instructions once for a process, so the tests of the vector code run again in child processes.</summary>
public class InstructionSetTests
{
    private const string WidthVariable = "TRANSDUCERGEN_TEST_VECTOR_BITS";

    [Theory]
    [InlineData("DOTNET_EnableAVX512", 256)]
    [InlineData("DOTNET_EnableAVX2", 128)]
    [InlineData("DOTNET_EnableHWIntrinsic", 0)]
    public async Task Vector_tests_pass_with_less_hardware(string disabled, int bits)
    {
        Assert.SkipUnless(bits == 0 || Vector256.IsHardwareAccelerated, "This processor has no wider vectors to turn off.");
        var start = Programs.StartInfo(typeof(InstructionSetTests).Assembly.Location, "-trait", "Covers=Vectors");
        start.Environment[disabled] = "0";
        if (bits == 256 && Avx512BW.IsSupported && !Vector512.IsHardwareAccelerated)
        {
            // This process has tested 256 bits already, as the processor is one that slows down for wider vectors.
            start.Environment.Remove(disabled);
            start.Environment["DOTNET_PreferredVectorBitWidth"] = $"{bits = 512}";
        }

        start.Environment[WidthVariable] = $"{bits}";

        var (status, output, _) = await Programs.RunAsync(start);

        Assert.True(status == 0, output);
        Assert.Matches(@"Total: ([5-9]|\d\d+), Errors: 0, Failed: 0, Skipped: 0", output);
    }

    [Fact]
    [Trait("Covers", "Vectors")]
    public void The_process_has_the_vectors_that_were_asked_for()
    {
        var bits = Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : Vector128.IsHardwareAccelerated ? 128
            : 0;

        Assert.Matches($"^({Environment.GetEnvironmentVariable(WidthVariable) ?? "128|256|512"})$", $"{bits}");
    }
}
