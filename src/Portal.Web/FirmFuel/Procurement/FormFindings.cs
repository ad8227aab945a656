namespace Portal.Web.FirmFuel.Procurement;

/// <summary>What a form hands down to its fields. Until it has been sent, an empty field is not scolded for being empty.</summary>
public sealed record FormFindings(IReadOnlyList<Finding> All, bool WasSent)
{
    public IReadOnlyList<Finding> On(string field, bool isBlank) => isBlank && !WasSent ? [] : [.. All.Where(finding => finding.Field == field)];
}
