// Submits the OCI cart to the ERP. The form's own `submit` may be shadowed by a field of that name.

HTMLFormElement.prototype.submit.call(document.querySelector("form"));
