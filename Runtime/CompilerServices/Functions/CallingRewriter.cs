namespace TransducerGen.CompilerServices;

/// <summary>Rules whose replacements make calls, or that reject what they do not match. Only the way in which they write differs.</summary>
internal sealed class CallingRewriter(Rewriter rules, bool readsCodeUnits) : TextTransducer(rules.Utf16Bound, rules.Utf8Bound)
{
    public override string Transform(string input) => rules.ToTextWithCalls(Argument.NotNull(input).AsSpan(), input, throwIfRejected: true)!;

    internal override bool TryAppend(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected) =>
        rules.AppendWithCalls(input, ref output, throwIfRejected, skipsUnchanged: false) != StageResult.Rejected;

    internal override bool TryAppend(ReadOnlySpan<byte> input, ref Output<byte> output, bool throwIfRejected) => readsCodeUnits
        ? TranscodingPass.TryAppend(this, input, ref output, throwIfRejected)
        : rules.AppendWithCalls(input, ref output, throwIfRejected, skipsUnchanged: false) != StageResult.Rejected;

    internal override StageResult AppendIfChanged(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected) =>
        rules.AppendWithCalls(input, ref output, throwIfRejected, skipsUnchanged: true);

    internal override Pass<char> StartUtf16Pass() => new RewriterPass<char>(rules);

    internal override Pass<byte> StartUtf8Pass() =>
        readsCodeUnits ? new TranscodingPass(StartUtf16Pass()) : new HalfKeepingPass(new RewriterPass<byte>(rules));

    private protected override string? ToText(ReadOnlySpan<char> input, string? original, bool throwIfRejected) =>
        rules.ToTextWithCalls(input, original, throwIfRejected);
}
