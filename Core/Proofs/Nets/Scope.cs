using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Nets;

/// <summary>
/// Two marks that stand round the arguments of a function. A call is made by a later pass, which replaces the text between them.
/// </summary>
/// <param name="Depth">How many functions the caller is inside.</param>
/// <param name="Number">Of the call, among those of its caller.</param>
/// <param name="KeepsMarks">Whether another pass of the function follows this one.</param>
internal sealed record Scope(int Depth, int Number, bool KeepsMarks = false)
{
    private const int MostCalls = 1 << 16;

    /// <summary>One for all scopes: by the time of a call, those inside its argument have been made.</summary>
    public static Symbol Close => Symbol.Constant(Symbol.EndMark + 1);

    public Symbol Open => Symbol.Constant(Close.Value + 1 + (Depth * MostCalls) + Number);

    public SymbolWord Opening => KeepsMarks ? [Open] : [];

    public SymbolWord Closing => KeepsMarks ? [Close] : [];

    /// <summary>A net that runs another between the marks, and copies the rest.</summary>
    public Net Around(Net inner, SymbolTable symbols)
    {
        var cells = symbols.Cells;
        var (open, close) = (cells.Of(Open.Value), cells.Of(Close.Value));
        var outside = inner.StateCount;
        var sink = outside + 1;
        var net = inner.Map(edge => edge.Target switch
        {
            Net.Accept => new(close, [[.. edge.Words[0], .. Closing]], outside),
            Net.Reject => new(close, Edge.Silent, sink),
            _ => edge,
        });
        net.Start = net.AddState();
        net.AddSink(cells.TextAndMarks, cells);
        net.Add(outside, new(cells.Except(cells.TextAndMarks, open)!, [[Symbol.It]], outside));
        net.Add(outside, new(open, [Opening], inner.Start));
        net.Add(outside, new(cells.End, Edge.Silent, Net.Accept));
        return NetReduction.Reduce(net, symbols);
    }
}
