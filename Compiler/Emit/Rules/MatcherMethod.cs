namespace TransducerGen.Compiler.Emit;

/// <summary>
/// The body of a matcher in the making. A part that can be retried keeps what it needs for that in locals.
/// Inside a loop the next turn overwrites them, so there it also pushes them on the trail.
/// </summary>
internal sealed class MatcherMethod(RuleConstants constants)
{
    public const string Text = "ref input, at, length, ref matches";

    private readonly Dictionary<string, int> _counts = [];

    public RuleConstants Constants => constants;

    /// <summary>The way forward.</summary>
    public CodeWriter Code { get; private set; } = new();

    /// <summary>The ways back, which come after it. Each ends with a jump.</summary>
    public CodeWriter Retries { get; } = new();

    public List<string> Locals { get; } = [];

    public bool IsInLoop { get; private set; }

    /// <summary>All that the code pushes. No more than this is pushed between two turns of loops.</summary>
    public int Pushed { get; private set; }

    /// <summary>Gives the way forward so far, and starts it anew.</summary>
    public CodeWriter TakeCode()
    {
        (var written, Code) = (Code, new());
        return written;
    }

    /// <summary>A new name for one construct, which starts its labels and locals.</summary>
    public string Name(string kind)
    {
        _counts.TryGetValue(kind, out var count);
        return $"{kind}{_counts[kind] = count + 1}";
    }

    public string Local(string construct, string role)
    {
        Locals.Add(char.ToLowerInvariant(construct[0]) + construct[1..] + role);
        return Locals[^1];
    }

    public void Push(params string[] values)
    {
        Pushed += values.Length;
        Code.Line(string.Join(" ", values.Select(value => $"trail[top++] = {value};")));
    }

    public static void Pop(CodeWriter code, params string[] locals) =>
        code.Line(string.Join(" ", Enumerable.Reverse(locals).Select(local => $"{local} = trail[--top];")));

    /// <summary>Starts the way back into a construct that has just matched, with its locals as they are now.</summary>
    public string StartRetry(string construct, params string[] locals)
    {
        Retries.Gap();
        Retries.Label(construct + "_Retry");
        if (IsInLoop && locals.Length > 0)
        {
            Push(locals);
            Pop(Retries, locals);
        }

        return construct + "_Retry";
    }

    /// <summary>Gives a label that puts the present values of some locals back, and then fails.</summary>
    public string Undoable(IReadOnlyList<string> locals, string fail)
    {
        if (locals.Count == 0)
        {
            return fail;
        }

        var name = Name("Undo");
        var restore = IsInLoop ? null : Save(name, locals);
        var label = StartRetry(name, IsInLoop ? [.. locals] : []);
        Retries.Line($"{restore}goto {fail};");
        return label;
    }

    /// <summary>Copies some locals, and gives the statements that put them back.</summary>
    public string Save(string construct, IReadOnlyList<string> locals)
    {
        List<string> copies = [.. locals.Select(local => Local(construct, "_" + local))];
        if (locals.Count > 0)
        {
            Code.Line(string.Join(" ", locals.Zip(copies, (local, copy) => $"{copy} = {local};")));
        }

        return string.Concat(locals.Zip(copies, (local, copy) => $"{local} = {copy}; "));
    }

    public string InLoop(bool isInLoop, Func<string> write)
    {
        (var outer, IsInLoop) = (IsInLoop, isInLoop);
        var fail = write();
        IsInLoop = outer;
        return fail;
    }

    /// <summary>Writes code that is never retried once it has matched, and drops what it left on the trail.</summary>
    public void Once(Func<string> write)
    {
        var (outer, pushed) = (TakeCode(), Pushed);
        InLoop(isInLoop: false, write);
        (var inner, Code) = (Code, outer);
        var restore = Pushed > pushed ? Save(Name("Atomic"), ["top"]) : null;
        Code.Append(inner);
        if (restore is not null)
        {
            Code.Line(restore.TrimEnd());
        }
    }
}
