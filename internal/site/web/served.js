// @ts-check
// From disk a browser runs no module and no worker, so the page is then only its posters. This script is no module.

document.documentElement.classList.toggle("served", location.protocol !== "file:");
